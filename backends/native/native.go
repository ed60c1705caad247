// Package native is a solver in pure Go, for dense fits and for any sparse program.
// Importing it registers the backend "native". It joins three methods, and a solution's
// Phases gives the iterations of each.
//
//   - ADMM does most of the work on a fit, and starts every program. It is the Halpern
//     Peaceman–Rachford method on a cached factorisation. Its restarts and its adaptation
//     of the penalty follow PDLP (Applegate et al., "Practical Large-Scale Linear
//     Programming using Primal-Dual Hybrid Gradient", 2021).
//   - An interior-point method takes over early on a large linear program, and mostly solves it.
//   - An active-set method polishes any other answer: least squares with fixed signs on a
//     small fit, and else Rockafellar's proximal method of multipliers with semismooth Newton steps.
package native

import (
	"cmp"
	"context"
	"fmt"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native/internal/densefit"
	"github.com/hdc/hdc/backends/native/internal/sparseprogram"
	"github.com/hdc/hdc/model/conic"
)

// DefaultMaxIterations ends a solve that does not converge.
const DefaultMaxIterations = 200_000

// Backend is the ADMM backend. The zero value is a good choice.
type Backend struct {
	// NoPolish runs ADMM alone, which may stop short of a tight tolerance.
	NoPolish bool
	// MaxIterations limits each solve of a program, or of one fit. It counts the
	// iterations of all methods, as a solution's Iterations does. A solve
	// that reaches it returns its best point and no error: a program's has the status
	// conic.Stopped, and package front reports a gap that remains as Uncertified.
	// Zero means DefaultMaxIterations.
	MaxIterations int
}

func init() { _ = backends.Register(Backend{}) } // fails only if the name was taken on purpose

// Info implements [backends.Backend].
func (Backend) Info() backends.Info {
	return backends.Info{
		Name:         "native",
		Summary:      "pure Go: ADMM with an active-set polish; interior point on large LPs",
		Capabilities: backends.Programs | backends.WarmStart | backends.Cones,
	}
}

// NewSolver starts a solver of general programs.
func (b Backend) NewSolver(_ context.Context, opts backends.Options) (backends.Solver, error) {
	limit, err := b.limit()
	if err != nil {
		return nil, err
	}
	return sparseprogram.New(opts, !b.NoPolish, limit), nil
}

// NewFitSolver starts a solver of dense fits, which is a backends.BatchSolver.
func (b Backend) NewFitSolver(context.Context) (backends.FitSolver, error) {
	limit, err := b.limit()
	if err != nil {
		return nil, err
	}
	return densefit.New(!b.NoPolish, limit), nil
}

func (b Backend) limit() (int, error) {
	if b.MaxIterations < 0 {
		return 0, fmt.Errorf("%w: MaxIterations must be 0 or more, not %d", conic.ErrInvalid, b.MaxIterations)
	}
	return cmp.Or(b.MaxIterations, DefaultMaxIterations), nil
}
