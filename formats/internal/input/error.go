package input

import (
	"errors"
	"fmt"
	"io/fs"
)

// Error reports an input file that cannot be read or is not valid.
type Error struct {
	File  string
	Line  int // from 1, or 0 where no single line is at fault
	Cause error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Cause)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Cause)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// fileError reports a failure to open or read a file, naming the file once.
func fileError(file string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{File: file, Cause: err}
}
