// Package atomicfile writes a file so that its path holds either the earlier
// contents or all of the new ones.
//
// The new contents go to a temporary, which is renamed over the file. Where that
// is not allowed, or would lose the file's owner, group or hard links, the
// finished temporary is copied into the file. Only a crash or a failing disk
// during that copy can leave a mixture, and the temporary is then kept.
package atomicfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// rename is replaced by tests, which cannot mount a file.
var rename = os.Rename

// File is an output that takes effect on Commit. Writes are not buffered.
type File struct {
	file        *os.File
	path        string // as the caller gave it, for errors
	destination string // what the temporary replaces; empty if there is no temporary
	mustCopy    bool   // the temporary cannot take the destination's place
	err         error  // the first failed write
	closed      bool
	writeBack   writeBack
}

// Create starts a file, so a path that cannot be written fails here. An existing
// file keeps its owner, group, mode and hard links, and a symbolic link is
// followed. Devices, pipes and the process's own descriptors cannot be replaced,
// and are written directly. The context ends the wait for a named pipe's reader.
func Create(ctx context.Context, path string) (*File, error) {
	f := &File{path: path}
	if err := f.open(ctx); err != nil {
		return nil, f.describe("create", err)
	}
	return f, nil
}

// Write adds to the new contents. After it fails, so does Commit.
func (f *File) Write(p []byte) (int, error) {
	if f.err != nil {
		return 0, f.err
	}
	n, err := f.file.Write(p)
	f.err = f.describe("write", err)
	if f.destination != "" {
		f.writeBack.advance(f.file, n)
	}
	return n, f.err
}

// Commit puts the new contents in place. If they are complete but cannot be put
// there, the temporary is kept and the error names it.
func (f *File) Commit() error {
	defer f.Discard()
	switch {
	case f.err != nil:
		return f.err
	case f.destination == "":
		return f.describe("write", f.file.Close())
	}
	if err := cmp.Or(f.file.Sync(), f.writeBack.wait()); err != nil {
		return f.describe("write", err)
	}
	if err := f.file.Close(); err != nil {
		return f.describe("write", err)
	}
	f.closed = true
	if err := f.putInPlace(); err != nil {
		return f.explainKept(err)
	}
	return nil
}

func (f *File) putInPlace() error {
	temporary := f.file.Name()
	if !f.mustCopy {
		// A mount point, for one, refuses this but can still be written.
		err := rename(temporary, f.destination)
		if err == nil || !isRegular(f.destination) {
			return err
		}
	}
	if err := copyInto(f.destination, temporary); err != nil {
		return err
	}
	os.Remove(temporary)
	return nil
}

// explainKept says where the contents are after a failure to put them in place.
func (f *File) explainKept(err error) error {
	err = f.describe("write", err)
	if !isRegular(f.file.Name()) {
		return err
	}
	return fmt.Errorf("%w; the result is kept in %s", err, f.file.Name())
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// Discard drops the new contents. It does nothing after Commit, so it can be deferred.
func (f *File) Discard() {
	if f.closed {
		return
	}
	f.closed = true
	_ = f.writeBack.wait() // some systems cannot remove a file that is in use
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
