package main

import (
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hdc/hdc/internal/atomicfile"
)

// unfinished holds the open files, so that a forced exit can remove their
// temporaries. Its lock keeps that from crossing a commit.
var unfinished = struct {
	sync.Mutex
	files map[*atomicfile.File]bool
}{files: map[*atomicfile.File]bool{}}

func discardUnfinished() {
	unfinished.Lock()
	defer unfinished.Unlock()
	for file := range unfinished.files {
		file.Discard()
	}
}

// An output is where a result goes: a file that appears whole or not at all,
// stdout for the path "-", or nowhere for an empty path.
type output struct {
	path string
	w    io.Writer
	file *atomicfile.File
	gzip *gzip.Writer // between w and file, for a path that ends in .gz
}

// openOutput opens path before the work starts, so that a bad path costs no
// time. It refuses to replace any of the inputs. What is not committed by the
// end of the command is discarded.
func (c *console) openOutput(path string, inputs ...string) (*output, error) {
	switch {
	case path == "":
		return &output{}, nil
	case path == "-" && c.json:
		return nil, usagef("--out - and --json cannot share stdout")
	case slices.ContainsFunc(c.outputs, func(other *output) bool { return samePath(path, other.path) }):
		return nil, usagef("two outputs cannot both go to %s", path)
	}
	out := &output{path: path}
	if c.outputs = append(c.outputs, out); path == "-" {
		c.stdoutTaken, out.w = true, c.stdout
		return out, nil
	}
	if err := c.checkNotAnInput(path, inputs); err != nil {
		return nil, err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	unfinished.files[file] = true
	out.w, out.file = file, file
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		out.gzip = gzip.NewWriter(file)
		out.w = out.gzip
	}
	return out, nil
}

// extension is in lower case, and looks past .gz.
func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

// samePath also works for files that do not exist yet.
func samePath(a, b string) bool {
	resolve := func(path string) string {
		if real, err := filepath.EvalSymlinks(path); err == nil {
			path = real
		} else if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		path, _ = filepath.Abs(path) // on failure both are empty, which errs on the safe side
		return path
	}
	return a != os.DevNull && resolve(a) == resolve(b)
}

func (c *console) checkNotAnInput(path string, inputs []string) error {
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() {
		return nil // there is nothing to lose
	}
	for _, input := range inputs {
		info, err := os.Stat(input)
		if redirected, ok := c.stdin.(*os.File); ok && input == "-" {
			info, err = redirected.Stat()
		}
		if err == nil && os.SameFile(existing, info) {
			return usagef("writing %s would overwrite the input %s", path, input)
		}
	}
	return nil
}

// save writes the whole output and commits it.
func (o *output) save(write func(w io.Writer) error) error {
	if o.w == nil {
		return nil
	}
	if err := write(o.w); err != nil {
		return err
	}
	return o.commit()
}

func (o *output) commit() error {
	if o.file == nil {
		return nil
	}
	if o.gzip != nil {
		if err := o.gzip.Close(); err != nil {
			return err
		}
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	return o.file.Commit()
}

// discard drops the output, unless it has been committed.
func (o *output) discard() {
	if o.file != nil {
		unfinished.Lock()
		defer unfinished.Unlock()
		o.file.Discard()
		delete(unfinished.files, o.file)
	}
}

// printWritten ends a summary with where the result went.
func printWritten(w io.Writer, what, path string) {
	if path == "" {
		path = "not saved; add --out FILE"
	}
	printField(w, what, "%s", path)
}

func printIfWritten(w io.Writer, what, path string) {
	if path != "" {
		printWritten(w, what, path)
	}
}
