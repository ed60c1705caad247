// Package exit gives the exit codes of hdcsolve, and the code of each error.
package exit

import (
	"context"
	"errors"
	"fmt"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// The exit codes, which scripts rely on.
const (
	Done        = 0
	Failed      = 1
	Invalid     = 2
	Unreachable = 3
	Stopped     = 4
	ClosedPipe  = 141 // as shells report a death by SIGPIPE
)

// A usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

// Usagef returns the error for a mistake on the command line.
func Usagef(format string, args ...any) error {
	return usageError(fmt.Sprintf(format, args...))
}

// Classify gives the exit code of an error, and its status in JSON.
func Classify(err error) (code int, status string) {
	noStress, isNoStress := errors.AsType[*recipes.NoStressError](err)
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded), errors.Is(err, design.ErrGoalMissed):
		return Stopped, string(front.Stopped)
	case errors.Is(err, front.ErrUncertified), errors.Is(err, recipes.ErrNotConverged), isNoStress && !noStress.Proven:
		return Stopped, string(front.Uncertified)
	case wraps[*front.UnreachableError](err), wraps[*front.InfeasibleError](err), wraps[*recipes.UnenclosedError](err), isNoStress:
		return Unreachable, "unreachable"
	case wraps[usageError](err), wraps[*formats.Error](err), errors.Is(err, model.ErrInvalid),
		errors.Is(err, backends.ErrUnknown), errors.Is(err, backends.ErrUnsupported), errors.Is(err, backends.ErrUnavailable):
		return Invalid, "invalid"
	}
	return Failed, "failed"
}

func wraps[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

// IsShortOfOptimal reports whether err leaves a feasible result worth writing.
func IsShortOfOptimal(err error) bool {
	code, _ := Classify(err)
	return code == Stopped
}
