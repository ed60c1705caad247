package atomicfile

import (
	"cmp"
	"os"
	"sync"
)

const (
	// After each writeBackBytes, the system is asked to pass them to the disk.
	writeBackBytes = 1 << 19
	// After each syncBytes, the disk is asked to empty its own cache, unless it still does so.
	syncBytes = 16 << 20
)

// syncFile is replaced by tests, which cannot make a disk fail.
var syncFile = (*os.File).Sync

// writeBack has the disk store a file while the rest of it is made, which leaves
// little to wait for at the end.
type writeBack struct {
	written, passed, synced int64 // in bytes

	syncing sync.Mutex // held for a sync in the background
	err     error      // its first failure, which the system reports only once
}

// advance notes that n more bytes have been written.
func (w *writeBack) advance(file *os.File, n int) {
	w.written += int64(n)
	if whole := w.written / writeBackBytes * writeBackBytes; whole > w.passed {
		startWriteBack(file, w.passed, whole-w.passed)
		w.passed = whole
	}
	if w.written-w.synced >= syncBytes && w.syncing.TryLock() {
		w.synced = w.written
		go func() {
			defer w.syncing.Unlock()
			w.err = cmp.Or(w.err, syncFile(file))
		}()
	}
}

// wait returns once no sync runs in the background, with any failure of one.
func (w *writeBack) wait() error {
	w.syncing.Lock()
	defer w.syncing.Unlock()
	return w.err
}
