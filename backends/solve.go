package backends

import (
	"context"
	"errors"
	"fmt"

	"github.com/hdc/hdc/model/conic"
)

// ErrNotOptimal is wrapped by the error of a [Solve] that ran to its end
// without a confirmed optimum. The solution's status says why.
var ErrNotOptimal = errors.New("no confirmed optimum")

// Solve solves p once on b. The error is nil only for an optimum that
// p.Check confirms within the tolerance; a claim that it does not confirm comes
// back with the status Stopped.
func Solve(ctx context.Context, b Backend, p *conic.Program, opts Options) (_ conic.Solution, err error) {
	stopped := conic.Solution{Status: conic.Stopped}
	if err := errors.Join(p.Validate(), Require(b, Programs, "general programs")); err != nil {
		return stopped, err
	}
	solver, err := b.NewSolver(ctx, opts)
	if err != nil {
		return stopped, err
	}
	defer func() { err = errors.Join(err, solver.Close()) }()
	if err := solver.Load(ctx, p); err != nil {
		return stopped, err
	}
	solution, err := solver.Solve(ctx)
	if err != nil {
		return solution, err
	}
	name := b.Info().Name
	if solution.Status != conic.Optimal {
		return solution, fmt.Errorf("%w: backend %s ended with the status %s", ErrNotOptimal, name, solution.Status)
	}
	if q := p.Check(solution.X, solution.Y); !q.Within(opts.Tolerance()) {
		solution.Status = conic.Stopped
		return solution, fmt.Errorf("%w: the answer of backend %s has primal error %.2g, dual error %.2g and gap %.2g",
			ErrNotOptimal, name, q.PrimalError, q.DualError, q.Gap)
	}
	return solution, nil
}
