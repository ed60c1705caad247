package formats

import (
	"errors"

	"github.com/hdc/hdc/formats/internal/input"
)

// Error reports an input file that cannot be read or is not valid.
type Error struct {
	File  string
	Line  int // from 1, or 0 where no single line is at fault
	Cause error
}

func (e *Error) Error() string { return (*input.Error)(e).Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// withPublicError passes a reader's result on, with a fault in its input as an [*Error].
func withPublicError[T any](result T, err error) (T, error) { return result, publicError(err) }

func publicError(err error) error {
	if fault, ok := errors.AsType[*input.Error](err); ok {
		return (*Error)(fault)
	}
	return err
}
