//go:build unix

package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func start(t *testing.T, path string) *File {
	f, err := Create(t.Context(), path)
	check(t, err)
	_, err = io.WriteString(f, "new")
	check(t, err)
	return f
}

func expect(t *testing.T, path, want string, files int) {
	t.Helper()
	got, err := os.ReadFile(path)
	check(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	check(t, err)
	if string(got) != want || len(entries) != files {
		t.Errorf("got %q among %d files, want %q among %d", got, len(entries), want, files)
	}
}

func TestOnlyCommitReplaces(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	check(t, os.WriteFile(path, []byte("old"), 0o600))
	check(t, os.Chmod(path, 0o662))
	start(t, path).Discard()
	expect(t, path, "old", 1)

	broken := start(t, path)
	check(t, broken.file.Close())
	if _, err := broken.Write([]byte("more")); err == nil || broken.Commit() == nil {
		t.Error("a failed write was committed")
	}
	f := start(t, path)
	expect(t, path, "old", 2)
	check(t, f.Commit())
	f.Discard()
	expect(t, path, "new", 1)
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o662 {
		t.Errorf("the mode was not kept (error %v)", err)
	}
}

func TestLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	check(t, os.Symlink("real", filepath.Join(dir, "link")))
	for range 2 { // dangling, then not
		check(t, start(t, filepath.Join(dir, "link")).Commit())
		expect(t, filepath.Join(dir, "real"), "new", 2)
	}
}

func TestPipesAreWrittenDirectly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	check(t, syscall.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	check(t, err)
	defer reader.Close()
	check(t, start(t, path).Commit())
	if got, err := io.ReadAll(reader); string(got) != "new" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBadPathsFailAtOnce(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{"", dir, filepath.Join(dir, "missing", "out")} {
		if _, err := Create(t.Context(), path); err == nil || !strings.HasPrefix(err.Error(), "create "+path+": ") {
			t.Errorf("%q: %v", path, err)
		}
	}
}
