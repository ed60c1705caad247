package output

import (
	"os"
	"path/filepath"
	"testing"
)

func TestForcedExitRemovesTemporaryFiles(t *testing.T) {
	dir := t.TempDir()
	var outputs Set
	if _, err := outputs.Open(filepath.Join(dir, "w.csv")); err != nil {
		t.Fatal(err)
	}
	defer outputs.Discard()
	DiscardUnfinished()
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("left %v behind: %v", left, err)
	}
}
