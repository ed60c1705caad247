package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"sync/atomic"
	"syscall"
	"testing"
)

func TestAFailureToStoreInTheBackgroundFailsTheCommit(t *testing.T) {
	var reported atomic.Bool
	syncFile = func(*os.File) error {
		if reported.Swap(true) {
			return nil
		}
		return syscall.EIO
	}
	defer func() { syncFile = (*os.File).Sync }()
	dir := t.TempDir()
	f, err := Create(t.Context(), filepath.Join(dir, "large"))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := f.Write(make([]byte, syncBytes)); err != nil {
		t.Fatal(err)
	}
	err = f.Commit()
	if left, _ := os.ReadDir(dir); !errors.Is(err, syscall.EIO) || len(left) > 0 {
		t.Errorf("Commit gives %v, and leaves %v", err, left)
	}
}
