//go:build unix

package atomicfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
)

func swap[T any](t *testing.T, variable *T, value T) {
	earlier := *variable
	*variable = value
	t.Cleanup(func() { *variable = earlier })
}

func refuseRename(t *testing.T) {
	swap(t, &rename, func(string, string) error { return syscall.EBUSY })
}

// existingFile belongs to another user if the test may arrange that.
func existingFile(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "out")
	check(t, os.WriteFile(path, []byte(content), 0o600))
	_ = os.Chown(path, 1234, 5678)
	check(t, os.Chmod(path, 0o664))
	return path
}

func ownership(t *testing.T, path string) string {
	info, err := os.Stat(path)
	check(t, err)
	stat := info.Sys().(*syscall.Stat_t)
	return fmt.Sprint(stat.Uid, stat.Gid, info.Mode(), stat.Nlink)
}

func TestReplacingKeepsOwnerModeAndLinks(t *testing.T) {
	for name, arrange := range map[string]func(t *testing.T, path string){
		"plain":       func(*testing.T, string) {},
		"mount point": func(t *testing.T, _ string) { refuseRename(t) },
		"hard link":   func(t *testing.T, path string) { check(t, os.Link(path, filepath.Join(t.TempDir(), "other"))) },
		"another user's": func(t *testing.T, _ string) {
			swap(t, &chown, func(*os.File, int, int) error { return syscall.EPERM })
		},
		"read-only folder": func(t *testing.T, path string) {
			swap(t, &openFile, func(name string, flag int, mode fs.FileMode) (*os.File, error) {
				if folderOf(name) == folderOf(path) {
					return nil, syscall.EACCES
				}
				return os.OpenFile(name, flag, mode)
			})
		},
	} {
		for _, old := range []string{"", "o", "older and longer"} {
			t.Run(name, func(t *testing.T) {
				path, spare := existingFile(t, old), t.TempDir()
				link := filepath.Join(spare, "link")
				check(t, os.Symlink(path, link))
				t.Setenv("TMPDIR", spare)
				arrange(t, path)
				before := ownership(t, path)
				start(t, link).Discard()
				expect(t, path, old, 1)
				check(t, start(t, link).Commit())
				expect(t, path, "new", 1)
				expect(t, link, "new", 1)
				if after := ownership(t, path); after != before {
					t.Errorf("%s became %s", before, after)
				}
			})
		}
	}
}

func TestAResultThatCannotBePlacedIsKept(t *testing.T) {
	refuseRename(t)
	f := start(t, filepath.Join(t.TempDir(), "out"))
	_, kept, named := strings.Cut(fmt.Sprint(f.Commit()), "the result is kept in ")
	if !named {
		t.Fatal("no error names the temporary")
	}
	f.Discard()
	expect(t, kept, "new", 1)
}

// failingEnd fails at its end, as a copy does when the disk fills.
type failingEnd struct{ *strings.Reader }

func (r failingEnd) ReadAt(p []byte, offset int64) (int, error) {
	n, err := r.Reader.ReadAt(p, offset)
	if err != nil {
		err = iotest.ErrTimeout
	}
	return n, err
}

func TestAFailureToGrowLeavesTheEarlierContents(t *testing.T) {
	path := existingFile(t, "old")
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	check(t, err)
	defer file.Close()
	if overwrite(file, failingEnd{strings.NewReader("new and longer")}, 100) == nil {
		t.Error("the failure was not reported")
	}
	expect(t, path, "old", 1)
}

func TestDescriptorsKeepTheirPosition(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	file, err := os.Create(path)
	check(t, err)
	defer file.Close()
	fmt.Fprint(file, "before ")
	check(t, start(t, fmt.Sprint("/dev/fd/", file.Fd())).Commit())
	fmt.Fprint(file, " after")
	expect(t, path, "before new after", 1)
}
