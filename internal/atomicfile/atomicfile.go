// Package atomicfile writes a file so that its path holds either the earlier
// contents or all of the new ones, whatever happens in between.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// File is an output that takes effect on Commit. Writes are not buffered.
type File struct {
	file        *os.File
	path        string // as the caller gave it, for errors
	destination string // what file is renamed to; empty if it is written directly
	err         error  // the first failed write
	closed      bool
}

// Create starts a file in a temporary beside path, so a path that cannot be
// written fails here. An existing file keeps its mode, and a symbolic link is
// followed. Devices, pipes and the process's own standard output and error
// cannot be replaced, and are written directly.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := f.open(); err != nil {
		return nil, f.describe("create", err)
	}
	return f, nil
}

func (f *File) open() error {
	info, err := os.Stat(f.path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && f.path != "":
		return f.openTemporary(0o666)
	case err != nil:
		return err
	case info.IsDir():
		return syscall.EISDIR
	}
	// Renaming needs no right to write the file, so ask for that right here.
	existing, err := os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() || isStandardStream(info) {
		f.file = existing
		return nil
	}
	existing.Close()
	if err := f.openTemporary(info.Mode().Perm()); err != nil {
		return err
	}
	// This only restores what the umask took, and some file systems have no modes.
	_ = f.file.Chmod(info.Mode().Perm())
	return nil
}

// isStandardStream recognises /dev/stdout when the shell has sent it to a file.
func isStandardStream(info fs.FileInfo) bool {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if open, err := stream.Stat(); err == nil && os.SameFile(info, open) {
			return true
		}
	}
	return false
}

func (f *File) openTemporary(mode fs.FileMode) (err error) {
	f.destination, err = followLinks(f.path)
	if err != nil {
		return err
	}
	dir, _ := filepath.Split(f.destination)
	f.file, err = os.OpenFile(dir+".hdc-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return err
}

// followLinks returns the end of a chain of symbolic links, which need not
// exist. It does not clean paths, since ".." after a link is not lexical.
func followLinks(path string) (string, error) {
	const maxLinks = 255
	for range maxLinks {
		next, err := os.Readlink(path)
		if err != nil {
			return path, nil
		}
		if dir, _ := filepath.Split(path); !filepath.IsAbs(next) {
			next = dir + next
		}
		path = next
	}
	return "", syscall.ELOOP
}

// Write adds to the new contents. After it fails, so does Commit.
func (f *File) Write(p []byte) (int, error) {
	if f.err != nil {
		return 0, f.err
	}
	n, err := f.file.Write(p)
	f.err = f.describe("write", err)
	return n, f.err
}

// Commit puts the new contents in place. If it fails, the earlier ones remain.
func (f *File) Commit() error {
	defer f.Discard()
	switch {
	case f.err != nil:
		return f.err
	case f.destination == "":
		return f.describe("write", f.file.Close())
	}
	err := f.file.Sync()
	if err == nil {
		err = f.file.Close()
	}
	if err == nil {
		err = os.Rename(f.file.Name(), f.destination)
	}
	f.closed = f.closed || err == nil
	return f.describe("write", err)
}

// Discard drops the new contents. It does nothing after Commit, so it can be deferred.
func (f *File) Discard() {
	if f.closed {
		return
	}
	f.closed = true
	f.file.Close()
	if f.destination != "" {
		os.Remove(f.file.Name())
	}
}

// describe names the caller's path in an error, rather than the temporary.
func (f *File) describe(op string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: op, Path: f.path, Err: err}
}
