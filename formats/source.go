package formats

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
)

const (
	blockBytes  = 1 << 18  // small enough to be parsed from cache
	maxRowBytes = 16 << 20 // refuses an endless line before it fills memory
)

// source is an open input, unpacked and decoded, with its beginning at hand.
type source struct {
	Options
	file   string
	stream io.Reader
	close  func() error
	size   int64 // in bytes, if the file is read as it is; else 0

	pending []byte // read, but not yet used
	line    int    // of pending's first byte
	drained bool
}

// open opens a path, or Stdin for "-". The caller calls close.
func open(ctx context.Context, path string, opts Options) (*source, error) {
	if err := opts.validate(); err != nil {
		return nil, err
	}
	s := &source{Options: opts, file: path, line: 1}
	if path == "-" && opts.Stdin != nil {
		s.file, s.stream, s.close = "stdin", patientReader{ctx, opts.Stdin}, func() error { return nil }
	} else {
		file, err := os.Open(path)
		if err != nil {
			return nil, fileError(path, err)
		}
		s.stream, s.close = patientReader{ctx, file}, file.Close
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			s.stream, s.size = file, info.Size()
		}
	}
	if err := s.unwrap(); err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

// patientReader lets a context end a read from a pipe or terminal.
type patientReader struct {
	ctx context.Context
	io.Reader
}

func (r patientReader) Read(p []byte) (int, error) {
	var n int
	buffer, done := make([]byte, min(len(p), 1<<16)), make(chan error, 1)
	go func() {
		var err error
		n, err = r.Reader.Read(buffer)
		done <- err
	}()
	select {
	case err := <-done:
		return copy(p, buffer[:n]), err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}

func (s *source) unwrap() error {
	if err := s.more(); err != nil {
		return err
	}
	if s.startsWith("\x1f\x8b") {
		unpacked, err := gzip.NewReader(s.rest())
		if err != nil {
			return s.readError(err)
		}
		if err := s.replace(unpacked); err != nil {
			return err
		}
	}
	if s.startsWith(npyMagic) {
		return nil
	}
	return s.decode()
}

func (s *source) startsWith(prefix string) bool { return bytes.HasPrefix(s.pending, []byte(prefix)) }

// rest is all that has not been used.
func (s *source) rest() io.Reader {
	if s.drained {
		return bytes.NewReader(s.pending)
	}
	return io.MultiReader(bytes.NewReader(s.pending), s.stream)
}

// replace reads on from a filter of rest.
func (s *source) replace(filtered io.Reader) error {
	s.stream, s.pending, s.drained, s.size = filtered, nil, false, 0
	return s.more()
}

func (s *source) more() (err error) {
	s.pending, err = s.fill(s.pending)
	return err
}

// fill reads at least a block more, so that a long row doubles the buffer.
func (s *source) fill(data []byte) ([]byte, error) {
	if s.drained {
		return data, nil
	}
	end := len(data) + max(blockBytes, len(data))
	data = slices.Grow(data, end-len(data))
	for len(data) < end && !s.drained {
		n, err := s.stream.Read(data[len(data):end])
		if data, s.drained = data[:len(data)+n], err == io.EOF; err != nil && !s.drained {
			return data, s.readError(err)
		}
	}
	return data, nil
}

func (s *source) readError(err error) error {
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return s.errorf(0, "the compressed file is truncated")
	}
	return fileError(s.file, err)
}

// nextLine uses up a line and returns it, or io.EOF.
func (s *source) nextLine() (string, error) {
	for {
		line, rest, found := bytes.Cut(s.pending, []byte{'\n'})
		switch {
		case len(line) > maxRowBytes:
			return "", s.tooLong()
		case s.drained && len(s.pending) == 0:
			return "", io.EOF
		case found || s.drained:
			s.pending, s.line = rest, s.line+1
			return string(bytes.TrimSpace(line)), nil
		}
		if err := s.more(); err != nil {
			return "", err
		}
	}
}

func (s *source) tooLong() error {
	return s.errorf(s.line, "the row is longer than %d MiB", maxRowBytes>>20)
}

func (s *source) errorf(line int, format string, args ...any) error {
	return &Error{s.file, line, fmt.Errorf(format, args...)}
}
