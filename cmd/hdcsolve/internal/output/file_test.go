package output

import (
	"os"
	"path/filepath"
	"testing"
)

func TestForcedExitRemovesTemporaryFiles(t *testing.T) {
	dir := t.TempDir()
	outputs := Set{Context: t.Context()}
	if _, err := outputs.Open(filepath.Join(dir, "w.csv")); err != nil {
		t.Fatal(err)
	}
	defer outputs.Discard()
	DiscardUnfinished()
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("left %v behind: %v", left, err)
	}
}

func TestTwoOutputsCannotShareAFile(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	outputs := Set{Context: t.Context()}
	defer outputs.Discard()
	if os.WriteFile("c.csv", nil, 0o666) != nil || os.Link("c.csv", "linked.csv") != nil {
		t.Fatal("cannot make a hard link")
	}
	for path, other := range map[string]string{"c.csv": "linked.csv", "a.csv": "./a.csv", "b.csv": filepath.Join(dir, "b.csv"), "-": "-"} {
		if _, err := outputs.Open(path); err != nil {
			t.Fatal(err)
		}
		if _, err := outputs.Open(other); err == nil {
			t.Errorf("%s was opened beside %s", other, path)
		}
	}
}
