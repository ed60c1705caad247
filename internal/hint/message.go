package hint

import (
	"errors"
	"fmt"
	"strings"
)

// A Message is a text in both spellings. The zero value is the empty text.
type Message struct{ library, command string }

// String spells the message for a Go caller.
func (m Message) String() string { return m.library }

// Command spells the message for a user of the command.
func (m Message) Command() string { return m.command }

// Sprintf is [fmt.Sprintf] for arguments that may be hints, messages, or errors that hold them.
func Sprintf(format string, args ...any) Message {
	return Message{fmt.Sprintf(format, args...), fmt.Sprintf(format, forCommand(args)...)}
}

// Errorf is [fmt.Errorf] for the arguments of [Sprintf]. [Of] gives its message.
func Errorf(format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	command := fmt.Errorf(format, forCommand(args)...).Error()
	if command == err.Error() {
		return err
	}
	return &hintedError{err, command}
}

func forCommand(args []any) []any {
	spelled := make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case Hint:
			spelled[i] = arg.message().command
		case Message:
			spelled[i] = arg.command
		case error:
			spelled[i] = errors.New(Of(arg).command)
		default:
			spelled[i] = arg
		}
	}
	return spelled
}

type hintedError struct {
	error
	command string
}

func (e *hintedError) Unwrap() error { return e.error }

// Of returns the message of an error. It sees through each wrapper that ends with its cause,
// as "file: %w" does. One that says more after a cause with hints must come from [Errorf].
func Of(err error) Message {
	text := err.Error()
	var cause error
	switch err := err.(type) {
	case *hintedError:
		return Message{text, err.command}
	case interface{ Unwrap() error }:
		cause = err.Unwrap()
	case interface{ Unwrap() []error }:
		if causes := err.Unwrap(); len(causes) > 0 {
			cause = causes[len(causes)-1]
		}
	}
	if cause != nil {
		inner := Of(cause)
		if context, ok := strings.CutSuffix(text, inner.library); ok {
			return Message{text, context + inner.command}
		}
	}
	return Message{text, text}
}

// Spell gives an error of a public type the message that its Error method returns.
func Spell(err error, m Message) error { return &hintedError{err, m.command} }
