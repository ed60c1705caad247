// Package output writes the files of a run, each whole or not at all.
package output

import (
	"compress/gzip"
	"context"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"github.com/hdc/hdc/internal/atomicfile"
)

// unfinished holds the open files, so that a forced exit can remove their
// temporaries. Its lock keeps that from crossing a creation or a commit.
var unfinished = struct {
	sync.Mutex
	files map[*atomicfile.File]bool
}{files: map[*atomicfile.File]bool{}}

// DiscardUnfinished removes every temporary file, before a forced exit.
func DiscardUnfinished() {
	unfinished.Lock()
	defer unfinished.Unlock()
	for file := range unfinished.files {
		file.Discard()
	}
}

// A File is where a result goes: a file that appears whole or not at all,
// stdout under any of its names, or nowhere for an empty path.
type File struct {
	Path     string
	toStdout bool
	w        io.Writer
	file     *atomicfile.File
	gzip     *gzip.Writer // between w and file, for a path that ends in .gz
}

func (f *File) create(ctx context.Context) error {
	unfinished.Lock()
	defer unfinished.Unlock()
	file, err := atomicfile.Create(ctx, f.Path)
	if err != nil {
		return err
	}
	unfinished.files[file] = true
	f.w, f.file = file, file
	return nil
}

// Extension is in lower case, and looks past .gz.
func Extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

// Wanted reports whether the user asked for this output.
func (f *File) Wanted() bool { return f.w != nil }

// Write adds to the output, which must be wanted. Nothing shows in a file before Commit.
func (f *File) Write(p []byte) (int, error) { return f.w.Write(p) }

// Save writes the whole output and commits it.
func (f *File) Save(write func(w io.Writer) error) error {
	if !f.Wanted() {
		return nil
	}
	if err := write(f.w); err != nil {
		return err
	}
	return f.Commit()
}

// Commit puts the file in its place.
func (f *File) Commit() error {
	if f.gzip != nil {
		if err := f.gzip.Close(); err != nil {
			return err
		}
	}
	if f.file == nil {
		return nil
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	return f.file.Commit()
}

// discard drops the output, unless it has been committed.
func (f *File) discard() {
	if f.file != nil {
		unfinished.Lock()
		defer unfinished.Unlock()
		f.file.Discard()
		delete(unfinished.files, f.file)
	}
}
