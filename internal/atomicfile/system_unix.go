//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"
)

// chown is replaced by tests, which have only one user.
var chown = (*os.File).Chown

func hasHardLinks(info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// takeOwner gives file the owner and group of another, and reports whether it could.
func takeOwner(file *os.File, other fs.FileInfo) bool {
	info, err := file.Stat()
	if err != nil {
		return false
	}
	has, want := info.Sys().(*syscall.Stat_t), other.Sys().(*syscall.Stat_t)
	if has.Uid == want.Uid && has.Gid == want.Gid {
		return true
	}
	return chown(file, int(want.Uid), int(want.Gid)) == nil
}

// shareDescriptor duplicates the descriptor through which the process already
// writes a regular file, and returns nil if there is none. Opening the file anew
// would give it a second position, and the two would write over each other.
func shareDescriptor(chain []string, info fs.FileInfo) (*os.File, error) {
	descriptor, found := descriptorOf(chain, info)
	if !found || !info.Mode().IsRegular() {
		return nil, nil
	}
	flags, err := unix.FcntlInt(descriptor, unix.F_GETFL, 0)
	if err != nil || flags&unix.O_ACCMODE == unix.O_RDONLY {
		return nil, nil
	}
	duplicate, err := unix.FcntlInt(descriptor, unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(duplicate), chain[0]), nil
}

// descriptorOf recognises /dev/fd/N, links to it, and any name of standard output or error.
func descriptorOf(chain []string, info fs.FileInfo) (descriptor uintptr, found bool) {
	for _, path := range chain {
		folder, name := filepath.Split(path)
		if number, err := strconv.ParseUint(name, 10, 31); err == nil && listsDescriptors(folder) {
			return uintptr(number), true
		}
	}
	for i, stream := range []*os.File{os.Stdout, os.Stderr} {
		if open, err := stream.Stat(); err == nil && os.SameFile(info, open) {
			return uintptr(unix.Stdout + i), true
		}
	}
	return 0, false
}

func listsDescriptors(folder string) bool {
	resolved, err := filepath.EvalSymlinks(folder)
	return err == nil && (resolved == "/dev/fd" || resolved == "/proc/"+strconv.Itoa(os.Getpid())+"/fd")
}
