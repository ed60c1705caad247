package input

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/hdc/hdc/internal/fifo"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// Origin is where an input comes from: a stream, or else the path Name.
type Origin struct {
	Name     string
	IsStream bool
	Stream   io.Reader
}

// Open opens an input and unpacks gzip. The caller calls Close, which leaves a stream open.
func Open(ctx context.Context, from Origin, opts Options) (*Source, error) {
	if err := opts.validate(); err != nil {
		return nil, err
	}
	s := &Source{Options: opts, File: from.Name, Line: 1}
	switch {
	case from.IsStream && from.Stream == nil:
		return nil, fmt.Errorf("%w: the reader of the %s is nil", model.ErrInvalid, from.Name)
	case from.IsStream:
		s.stream = cancellableReader{ctx, from.Stream}
	default:
		file, err := fifo.Open(ctx, from.Name, os.O_RDONLY)
		if err != nil && err == ctx.Err() {
			return nil, err
		} else if err != nil {
			return nil, fileError(from.Name, err)
		}
		s.stream, s.opened = cancellableReader{ctx, file}, file
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			s.stream, s.Size = file, info.Size()
		}
	}
	if err := s.unpack(); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Close closes what Open opened, and warns of any doubt about the text's encoding.
func (s *Source) Close() error {
	if s.doubt != (hint.Message{}) {
		s.Warnf("%s", s.doubt)
	}
	if s.opened == nil {
		return nil
	}
	return s.opened.Close()
}

// UseSheet reads on from the CSV of a workbook's sheet, whose numbers have a decimal point.
func (s *Source) UseSheet(text []byte) error {
	s.IsSheet = true
	if s.Decimal == DecimalComma {
		s.Decimal = ""
	}
	return s.replace(bytes.NewReader(text))
}

func (s *Source) unpack() error {
	if err := s.ReadAhead(); err != nil || !s.StartsWith(gzipMagic) {
		return err
	}
	s.gzipped = true
	return s.replace(&gzipMembers{packed: bufio.NewReader(s.Rest())})
}

// cancellableReader lets a context end a read from a pipe or terminal.
type cancellableReader struct {
	ctx context.Context
	io.Reader
}

func (r cancellableReader) Read(p []byte) (int, error) {
	var n int
	buffer, done := make([]byte, min(len(p), streamReadBytes)), make(chan error, 1)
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
