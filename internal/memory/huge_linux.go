package memory

import "golang.org/x/sys/unix"

// adviseHuge is only a hint, which a system without transparent huge pages refuses.
func adviseHuge(pages []byte) { _ = unix.Madvise(pages, unix.MADV_HUGEPAGE) }
