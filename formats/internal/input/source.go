package input

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/hdc/hdc/internal/hint"
)

// Source is an open input, unpacked, with its beginning at hand.
type Source struct {
	Options
	File    string
	stream  io.Reader
	opened  io.Closer // nil for a stream
	Size    int64     // in bytes, if the file is read as it is; else 0
	gzipped bool
	IsSheet bool // whether the text is CSV that was made from a workbook

	isDecoded bool         // by Options.Encoding, or as UTF-16 or UTF-32
	isGuessed bool         // what is not UTF-8 will be taken for Windows-1252
	doubt     hint.Message // a warning about the encoding

	Pending []byte // read, but not yet used
	Line    int    // of Pending's first byte
	AtEOF   bool
}

// StartsWith reports whether the unused input begins with prefix.
func (s *Source) StartsWith(prefix string) bool { return bytes.HasPrefix(s.Pending, []byte(prefix)) }

// Rest is all that has not been used.
func (s *Source) Rest() io.Reader {
	if s.AtEOF {
		return bytes.NewReader(s.Pending)
	}
	return io.MultiReader(bytes.NewReader(s.Pending), s.stream)
}

// replace reads on from a filter of Rest.
func (s *Source) replace(filtered io.Reader) error {
	s.stream, s.Pending, s.AtEOF, s.Size = filtered, nil, false, 0
	return s.ReadAhead()
}

// ReadAhead adds at least a block to Pending, unless the input ends.
func (s *Source) ReadAhead() (err error) {
	s.Pending, err = s.Fill(s.Pending, BlockBytes)
	return err
}

// Fill reads at least so many bytes more. A long row doubles the buffer. All lines
// pass through here, and it refuses one of more than MaxRowBytes.
func (s *Source) Fill(data []byte, least int) ([]byte, error) {
	if s.AtEOF {
		return data, nil
	}
	end := len(data) + max(least, len(data))
	data = slices.Grow(data, end-len(data))
	for len(data) < end && !s.AtEOF {
		n, err := s.stream.Read(data[len(data):end])
		data, s.AtEOF = data[:len(data)+n], err == io.EOF
		if err != nil && !s.AtEOF {
			return data, s.ReadError(err)
		}
	}
	if s.isGuessed {
		s.doubtWindows1252(data)
	}
	return data, s.refuseLongLine(data)
}

// refuseLongLine looks through data, which starts with the current line.
func (s *Source) refuseLongLine(data []byte) error {
	for line := s.Line; len(data) > MaxRowBytes; line++ {
		end := bytes.IndexByte(data[:MaxRowBytes+1], '\n')
		if end < 0 {
			return s.TooLong(line)
		}
		data = data[end+1:]
	}
	return nil
}

// ReadError explains a failure to read. A context's error stays as it is.
func (s *Source) ReadError(err error) error {
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case s.gzipped && errors.Is(err, io.ErrUnexpectedEOF):
		return s.Errorf(0, "the compressed file is truncated")
	}
	return fileError(s.File, err)
}

// NextLine uses up a line and returns it, or io.EOF.
func (s *Source) NextLine() (string, error) {
	for {
		line, rest, found := bytes.Cut(s.Pending, []byte{'\n'})
		switch {
		case s.AtEOF && len(s.Pending) == 0:
			return "", io.EOF
		case found || s.AtEOF:
			s.Pending, s.Line = rest, s.Line+1
			return string(bytes.TrimSpace(line)), nil
		}
		if err := s.ReadAhead(); err != nil {
			return "", err
		}
	}
}

// TooLong reports that the row on a line exceeds MaxRowBytes.
func (s *Source) TooLong(line int) error {
	return s.Errorf(line, "the row is longer than %d MiB", MaxRowBytes>>20)
}

// Errorf reports a fault on a line, or in the whole input if line is 0.
func (s *Source) Errorf(line int, format string, args ...any) error {
	return &Error{s.File, line, hint.Errorf(format, args...)}
}

// Head is the beginning of the input, without the space around it.
func (s *Source) Head() []byte { return bytes.TrimSpace(s.Pending) }
