//go:build linux || darwin

package atomicfile

import "golang.org/x/sys/unix"

// FreeBytes is the room on the disk that takes the new contents, if that is known.
func (f *File) FreeBytes() (bytes float64, known bool) {
	var disk unix.Statfs_t
	if f.destination == "" || unix.Statfs(f.file.Name(), &disk) != nil || disk.Blocks == 0 {
		return 0, false
	}
	return float64(disk.Bavail) * float64(disk.Bsize), true
}
