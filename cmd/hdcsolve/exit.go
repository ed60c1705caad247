package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

const (
	exitDone        = 0
	exitFailed      = 1
	exitInvalid     = 2
	exitUnreachable = 3
	exitStopped     = 4
	exitClosedPipe  = 141 // as shells report a death by SIGPIPE
)

// A usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error {
	return usageError(fmt.Sprintf(format, args...))
}

// classify gives the exit code of an error, and its status in JSON.
func classify(err error) (code int, status string) {
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return exitStopped, string(front.Stopped)
	case errors.Is(err, front.ErrUncertified), errors.Is(err, recipes.ErrNotConverged):
		return exitStopped, string(front.Uncertified)
	case wraps[*front.UnreachableError](err), wraps[*recipes.UnenclosedError](err):
		return exitUnreachable, "unreachable"
	case wraps[usageError](err), wraps[*formats.Error](err), errors.Is(err, model.ErrInvalid),
		errors.Is(err, backends.ErrUnknown), errors.Is(err, backends.ErrUnsupported), errors.Is(err, backends.ErrUnavailable):
		return exitInvalid, "invalid"
	}
	return exitFailed, "failed"
}

func wraps[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

// explain words an error for the user, who knows nothing of contexts.
func explain(err error) string {
	switch {
	case errors.Is(err, context.Canceled):
		return "interrupted"
	case errors.Is(err, context.DeadlineExceeded):
		return "stopped at the time limit"
	}
	return terminal.Translate(err.Error())
}

// failure is the JSON object of a command that has no result.
type failure struct {
	Status string `json:"status"`
	Error  string `json:"error"`
	*shortfall
	*limiting
	Warnings []string `json:"warnings"`
}

// shortfall is the best that can be had where a goal is out of reach.
type shortfall struct {
	BestCost    number `json:"best_cost"`
	BestEpsilon number `json:"best_epsilon"`
}

func newFailure(err error, warnings []string) failure {
	_, status := classify(err)
	f := failure{Status: status, Error: explain(err), Warnings: warnings}
	if e, ok := errors.AsType[*front.UnreachableError](err); ok {
		f.shortfall, f.limiting = &shortfall{number(e.BestCost), number(e.BestEpsilon)}, firstOf(e.Sensors)
	} else if e, ok := errors.AsType[*recipes.UnenclosedError](err); ok {
		f.limiting = firstOf(e.Sensors)
	}
	return f
}

func firstOf(sensors []string) *limiting {
	return new(newLimiting(len(sensors), func(i int) string { return sensors[i] }))
}
