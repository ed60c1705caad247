package memory

import "unsafe"

// hugePageBytes is the size of a huge page on amd64, and on arm64 with small pages of 4 KiB.
const hugePageBytes = 2 << 20

// Make is make([]E, n) for a slice that may be large, and will be filled. It asks for
// huge pages, each of which takes one fault where small ones take 512.
func Make[E any](n int) []E {
	s := make([]E, n)
	if size := uintptr(n) * unsafe.Sizeof(s[0]); size >= 2*hugePageBytes {
		start := unsafe.Pointer(unsafe.SliceData(s))
		skipped := -uintptr(start) % hugePageBytes
		whole := (size - skipped) / hugePageBytes * hugePageBytes
		adviseHuge(unsafe.Slice((*byte)(unsafe.Add(start, skipped)), whole))
	}
	return s
}
