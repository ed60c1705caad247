package terminal

import (
	"context"
	"errors"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/recipes"
)

// Explain words an error for the user, who knows nothing of contexts.
func Explain(err error) string {
	switch {
	case errors.Is(err, context.Canceled):
		return "interrupted"
	case errors.Is(err, context.DeadlineExceeded):
		return "stopped at the time limit"
	}
	return hint.Of(err).Command()
}

// failure is the JSON object of a command that has no result.
type failure struct {
	Status string `json:"status"`
	Error  string `json:"error"`
	*bestAttainable
	*Limiting
	LeastEpsilon *Number  `json:"least_epsilon,omitempty"`
	Warnings     []string `json:"warnings"`
}

// bestAttainable is the best that can be had where a goal is out of reach.
type bestAttainable struct {
	BestCost    Number `json:"best_cost"`
	BestEpsilon Number `json:"best_epsilon"`
}

func newFailure(err error, warnings []string) failure {
	_, status := exit.Classify(err)
	f := failure{Status: status, Error: Explain(err), Warnings: warnings}
	if e, ok := errors.AsType[*front.UnreachableError](err); ok {
		f.bestAttainable, f.Limiting = &bestAttainable{Number(e.BestCost), Number(e.BestEpsilon)}, FirstOf(e.Sensors)
	} else if e, ok := errors.AsType[*front.InfeasibleError](err); ok {
		f.Limiting, f.LeastEpsilon = FirstOf(e.Sensors), new(Number(e.LeastEpsilon))
	} else if e, ok := errors.AsType[*recipes.UnenclosedError](err); ok {
		f.Limiting = FirstOf(e.Sensors)
	} else if e, ok := errors.AsType[*recipes.NoStressError](err); ok {
		f.Limiting = FirstOf(e.Nodes)
	}
	return f
}
