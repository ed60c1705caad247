package atomicfile

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/hdc/hdc/internal/fifo"
)

// private is the mode of a temporary until it has the owner of the file it replaces.
const private = 0o600

// openFile is replaced by tests, since no folder is read-only to root.
var openFile = os.OpenFile

func (f *File) open(ctx context.Context) error {
	info, err := os.Stat(f.path)
	isNew := errors.Is(err, fs.ErrNotExist) && f.path != ""
	if err != nil && !isNew {
		return err
	}
	chain, err := followLinks(f.path)
	if err != nil {
		return err
	}
	destination := chain[len(chain)-1]
	switch {
	case isNew:
		f.destination = destination
		return f.openTemporary(folderOf(destination), 0o666)
	case info.IsDir():
		return syscall.EISDIR
	}
	f.file, err = shareDescriptor(chain, info)
	if f.file != nil || err != nil {
		return err
	}
	// Renaming needs no right to write the file, so ask for that right here.
	existing, err := fifo.Open(ctx, f.path, os.O_WRONLY)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		f.file = existing
		return nil
	}
	existing.Close()
	f.destination = destination
	return f.openReplacement(info)
}

// openReplacement opens the temporary for an existing file, and finds whether it can be renamed.
func (f *File) openReplacement(existing fs.FileInfo) error {
	err := f.openTemporary(folderOf(f.destination), private)
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) {
		f.mustCopy = true
		if f.openTemporary(os.TempDir()+string(filepath.Separator), private) == nil {
			return nil
		}
	}
	if err != nil {
		return err
	}
	f.mustCopy = hasHardLinks(existing) || !takeOwner(f.file, existing)
	if !f.mustCopy {
		// This follows the owner, a change of which clears the set-ID bits.
		// Some file systems have no modes.
		_ = f.file.Chmod(existing.Mode())
	}
	return nil
}

// openTemporary takes a folder that is empty or ends in a separator.
func (f *File) openTemporary(folder string, mode fs.FileMode) (err error) {
	f.file, err = openFile(folder+".hdc-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return err
}

// folderOf does not clean the path, since ".." after a link is not lexical.
func folderOf(path string) string {
	folder, _ := filepath.Split(path)
	return folder
}

// followLinks returns the chain of symbolic links from path to its end, which need not exist.
func followLinks(path string) (chain []string, err error) {
	const maxLinks = 255
	for range maxLinks {
		chain = append(chain, path)
		next, err := os.Readlink(path)
		if err != nil {
			return chain, nil
		}
		if !filepath.IsAbs(next) {
			next = folderOf(path) + next
		}
		path = next
	}
	return nil, syscall.ELOOP
}
