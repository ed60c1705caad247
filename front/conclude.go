package front

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/front/internal/task"
)

// concludeDesign checks the final weights, of whichever designer, and concludes.
func concludeDesign(ctx context.Context, t task.Task, found *task.Design, iterations int) (*Design, error) {
	if err := found.Weights.Validate(); err != nil {
		// Not wrapped: its model.ErrInvalid would blame the caller's input.
		return nil, fmt.Errorf("the design by backend %s is unusable: %v", t.Backend.Info().Name, err)
	}
	report, err := conclude(ctx, t, found.Summary, iterations)
	return &Design{report, found.Weights, found.Certificate, found.CostLowerBound, found.Price}, err
}

// conclude is the one gate that every result passes, in every norm. It returns the
// report, and the error that goes with its status.
func conclude(ctx context.Context, t task.Task, found task.Summary, iterations int) (Report, error) {
	report := Report{
		Backend: t.Backend.Info().Name, Gap: found.Gap, Iterations: iterations,
		Limiting: found.Limiting, Warnings: found.Warnings, BestFound: methodFor(t.Norms).bestFound,
	}
	switch {
	case found.Stopped:
		report.Status = Stopped
		return report, fmt.Errorf("stopped early with a gap of %.3g: %w", found.Gap, ctx.Err())
	case !(found.Gap <= t.Tol): // a NaN fails too
		report.Status = Uncertified
		return report, fmt.Errorf("%w: backend %s left a gap of %.3g, and the tolerance allows %.3g", ErrUncertified, report.Backend, found.Gap, t.Tol)
	}
	report.Status = Optimal
	return report, nil
}
