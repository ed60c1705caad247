package output

import (
	"compress/gzip"
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// A Set holds the outputs of one run.
type Set struct {
	Context    context.Context // of the run; it ends the wait for a named pipe's reader
	Stdin      io.Reader       // a file that is redirected to it counts as an input
	Stdout     io.Writer
	StdoutInfo fs.FileInfo // what Stdout leads to, if that is known
	files      []*File
}

// IsStdout reports whether path is "-" or another name for where stdout leads,
// such as /dev/stdout or the file to which the shell has sent it.
func (s *Set) IsStdout(path string) bool {
	return path == "-" || leadsTo(path, s.StdoutInfo) && !isNull(path)
}

// TakesStdout reports whether an output goes to stdout, which leaves no room for a summary.
func (s *Set) TakesStdout() bool {
	return slices.ContainsFunc(s.files, func(f *File) bool { return f.toStdout })
}

// Discard drops the outputs that have not been committed.
func (s *Set) Discard() {
	for _, f := range s.files {
		f.discard()
	}
}

// Open opens path before the work starts, so that a bad path costs no
// time. It refuses to replace any of the inputs. What is not committed by the
// end of the command is discarded.
func (s *Set) Open(path string, inputs ...string) (*File, error) {
	switch {
	case path == "":
		return &File{}, nil
	case s.IsStdout(path) && s.TakesStdout(), slices.ContainsFunc(s.files, func(other *File) bool { return samePath(path, other.Path) }):
		return nil, exit.Usagef("two outputs cannot both go to %s", path)
	}
	out := &File{Path: path, toStdout: s.IsStdout(path)}
	s.files = append(s.files, out)
	if path == "-" {
		out.w = s.Stdout
		return out, nil
	}
	if err := s.checkNotAnInput(path, inputs); err != nil {
		return nil, err
	}
	if out.toStdout {
		out.w = s.Stdout
	} else if err := out.create(s.Context); err != nil {
		return nil, err
	}
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		out.gzip = gzip.NewWriter(out.w)
		out.w = out.gzip
	}
	return out, nil
}

func leadsTo(path string, file fs.FileInfo) bool {
	info, err := os.Stat(path)
	return err == nil && os.SameFile(info, file)
}

// isNull recognises the null device, which any number of outputs may share.
func isNull(path string) bool {
	null, err := os.Stat(os.DevNull)
	return path == os.DevNull || err == nil && leadsTo(path, null) && null.Mode()&fs.ModeDevice != 0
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
	info, err := os.Stat(b)
	hardLinked := err == nil && info.Mode().IsRegular() && leadsTo(a, info)
	return hardLinked || !isNull(a) && resolve(a) == resolve(b)
}

func (s *Set) checkNotAnInput(path string, inputs []string) error {
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() {
		return nil // there is nothing to lose
	}
	for _, input := range inputs {
		info, err := os.Stat(input)
		if redirected, ok := s.Stdin.(*os.File); ok && input == "-" {
			info, err = redirected.Stat()
		}
		if err == nil && os.SameFile(existing, info) {
			return exit.Usagef("writing %s would overwrite the input %s", path, input)
		}
	}
	return nil
}
