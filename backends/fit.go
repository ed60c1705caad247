package backends

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/hdc/hdc/model/conic"
)

// FitBackend is a [Backend] that takes dense fits directly.
type FitBackend interface {
	Backend
	NewFitSolver(ctx context.Context) (FitSolver, error)
}

// FitSolver holds one fit at a time and re-solves it as the query moves. It
// serves one goroutine at a time. Its answers depend only on the calls made
// since the last Load.
type FitSolver interface {
	// Load replaces the fit and forgets all warm state. It never changes f, and
	// may read it until the next Load. An invalid fit gives conic.ErrInvalid,
	// and a Euclidean one, if the backend lacks Cones, ErrUnsupported.
	Load(f *conic.Fit) error
	// Solve overwrites s, reusing its storage, with the best answer that it
	// finds; falling short of q.Tol is no error. If ctx ends during a long
	// solve it returns ctx.Err(), and s holds the best answer so far.
	Solve(ctx context.Context, q conic.Query, s *conic.FitSolution) error
	// Close frees the solver. Closing twice is harmless.
	Close() error
}

// BatchSolver is a [FitSolver] that is faster given many fits at once.
type BatchSolver interface {
	FitSolver
	// SolveBatch answers q for each fit, in the solution of the same index. It
	// leaves no fit loaded.
	SolveBatch(ctx context.Context, fits []conic.Fit, q conic.Query, solutions []conic.FitSolution) error
}

// NewFitSolver returns b's own fit solver if it has one, and otherwise one
// that states each fit as a program for b.
func NewFitSolver(ctx context.Context, b Backend) (FitSolver, error) {
	if b == nil {
		return nil, errNil
	}
	if direct, ok := b.(FitBackend); ok {
		return start(direct.NewFitSolver(ctx))
	}
	return newLowered(ctx, b)
}

// NewLimitedFitSolver is [NewFitSolver] for fits with conic.FitLimits. A backend's own fit
// solver gets them only if it declares Limits itself; otherwise they go to it as programs.
func NewLimitedFitSolver(ctx context.Context, b Backend) (FitSolver, error) {
	if err := Require(b, Limits, "fits with limits"); err != nil {
		return nil, err
	}
	if b.Info().Capabilities&Limits != 0 {
		return NewFitSolver(ctx, b)
	}
	return newLowered(ctx, b)
}

func newLowered(ctx context.Context, b Backend) (FitSolver, error) {
	solver, err := start(b.NewSolver(ctx, Options{Tol: loweredTol}))
	if err != nil {
		return nil, err
	}
	return &lowered{backend: b, solver: solver}, nil
}

// start catches a backend that gives neither a solver nor a reason.
func start[S io.Closer](solver S, err error) (S, error) {
	if err == nil && io.Closer(solver) == nil {
		err = errors.New("the backend returned no solver")
	}
	return solver, err
}

// SolveBatch answers q for each fit: at once on a [BatchSolver], otherwise one
// by one. After an error, solutions not yet reached are as they were.
func SolveBatch(ctx context.Context, solver FitSolver, fits []conic.Fit, q conic.Query, solutions []conic.FitSolution) error {
	if len(solutions) < len(fits) {
		return fmt.Errorf("%w: there are fewer solutions than fits", conic.ErrInvalid)
	}
	if batch, ok := solver.(BatchSolver); ok {
		return batch.SolveBatch(ctx, fits, q, solutions)
	}
	for i := range fits {
		if err := solver.Load(&fits[i]); err != nil {
			return err
		}
		if err := solver.Solve(ctx, q, &solutions[i]); err != nil {
			return err
		}
	}
	return nil
}
