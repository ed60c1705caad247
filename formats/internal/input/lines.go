package input

import (
	"context"
	"io"
)

// EachLine uses up the lines, and hands each to use without the space around it.
// An error from use is reported at its line.
func (s *Source) EachLine(ctx context.Context, use func(line string) error) error {
	for ctx.Err() == nil {
		number := s.Line
		line, err := s.NextLine()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		if err := use(line); err != nil {
			return &Error{s.File, number, err}
		}
	}
	return ctx.Err()
}
