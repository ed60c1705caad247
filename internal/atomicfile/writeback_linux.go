package atomicfile

import (
	"os"

	"golang.org/x/sys/unix"
)

// startWriteBack asks the system to start storing a range of a file, and does not
// wait. It is only a hint: a failure to store shows in the Sync that follows.
func startWriteBack(file *os.File, offset, length int64) {
	if conn, err := file.SyscallConn(); err == nil {
		_ = conn.Control(func(fd uintptr) { _ = unix.SyncFileRange(int(fd), offset, length, unix.SYNC_FILE_RANGE_WRITE) })
	}
}
