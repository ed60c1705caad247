package graphs

import (
	"context"
	"io"

	"github.com/hdc/hdc/formats/internal/input"
)

// tokenReader feeds a tokenizer until the context ends or a token is too long.
type tokenReader struct {
	ctx             context.Context
	from            io.Reader
	read, lastToken int64 // in bytes
	growth          int64 // how many times its size a token may gain from entities
	failure         error // of the context or the input
}

func (r *tokenReader) beginToken() { r.lastToken = r.read }

func (r *tokenReader) Read(p []byte) (int, error) {
	if r.failure == nil {
		r.failure = r.ctx.Err()
	}
	if r.failure != nil {
		return 0, r.failure
	} else if (r.read-r.lastToken)*(1+r.growth) > input.MaxRowBytes {
		return 0, errTokenTooLong
	}
	n, err := r.from.Read(p)
	r.read += int64(n)
	if err != io.EOF {
		r.failure = err
	}
	return n, err
}

// locate reports a parser's error, or the failure to read that led to it.
func (r *tokenReader) locate(s *input.Source, line int, err error) error {
	if r.failure != nil {
		return s.ReadError(r.failure)
	}
	return &input.Error{File: s.File, Line: line, Cause: err}
}
