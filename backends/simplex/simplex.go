// Package simplex solves dense fits with a parametric simplex method. It is the
// default backend for them, and takes no general programs.
//
// As the budget on ‖p‖₁ grows from zero, the optimum of a fit moves along a
// polyline. The solver walks it one pivot a vertex, always taking the direction
// that lowers the residual most per unit of budget, and stops where the budget
// runs out or the residual vanishes. So of equal optima it finds the one of
// least norm, and a re-solve walks on, or back, from where the last one stopped.
// A tall fit with a price and no budget needs no polyline, and passes many
// vertices in each pivot. A fit with limits first finds the least norm that they allow,
// and walks from there.
//
// Every answer is checked by duality. Where near-collinear columns have cost it
// accuracy, or ties have stalled it, the walk is repeated in twice the precision.
package simplex

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/internal/scaling"
	"github.com/hdc/hdc/backends/simplex/internal/bounded"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// Backend is the simplex backend. Importing the package registers it.
type Backend struct{}

func init() { _ = backends.Register(Backend{}) } // fails only if the name was taken on purpose

// Info implements [backends.Backend].
func (Backend) Info() backends.Info {
	return backends.Info{
		Name:         "simplex",
		Summary:      "dense parametric simplex in Go; exact, and the fastest for fits",
		Capabilities: backends.Fits | backends.WarmStart | backends.Limits,
	}
}

// NewSolver always fails: the backend takes only fits.
func (b Backend) NewSolver(context.Context, backends.Options) (backends.Solver, error) {
	return nil, backends.Require(b, backends.Programs, "general programs")
}

// NewFitSolver implements [backends.FitBackend]. Once its storage has grown to
// the largest fit, the solver allocates nothing.
func (Backend) NewFitSolver(context.Context) (backends.FitSolver, error) { return new(solver), nil }

type solver struct {
	fit            *conic.Fit
	gScale, wScale float64
	fast           tableau
	spent          bool // whether long steps have taken fast off the path
	precise        preciseTableau
	limited        bounded.Solver
	second         conic.FitSolution
}

func (s *solver) Load(f *conic.Fit) (err error) {
	s.fit = nil
	if f.Euclidean {
		return backends.Require(Backend{}, backends.Cones, "Euclidean fits")
	}
	if f.Limits != nil {
		if err = f.Validate(); err == nil {
			s.fit = f
		}
		return err
	}
	s.gScale, s.wScale, err = scaling.Of(f)
	if err != nil {
		return err
	}
	s.fit = f
	s.restart()
	return nil
}

// restart puts the tableau at p = 0.
func (s *solver) restart() {
	s.fast.load(s.fit, s.gScale, s.wScale)
	s.spent = false
}

func (s *solver) Solve(ctx context.Context, q conic.Query, out *conic.FitSolution) error {
	if s.fit == nil {
		return fmt.Errorf("%w: no fit is loaded", conic.ErrInvalid)
	}
	if err := q.Validate(); err != nil {
		return err
	}
	if s.fit.Limits != nil {
		return s.limited.Solve(ctx, s.fit, q, out)
	}
	scaled := scaling.Query(q, s.gScale, s.wScale)
	out.Reset(s.fit)
	if s.spent || s.fast.fasterFromStart(scaled) {
		s.restart()
	}
	if s.fast.suitsLongSteps(scaled) {
		err := s.fast.solveByLongSteps(ctx, scaled.Price, out)
		s.spent = true
		if gap := s.unscale(out, q); err != nil || gap <= wantedGap*vec.Norm1(s.fit.W) {
			return err
		}
		s.restart()
		clear(out.P)
		clear(out.Y)
	}
	pivots := out.Iterations
	err := s.fast.solve(ctx, scaled, out)
	out.Iterations += pivots
	gap := s.unscale(out, q)
	if err != nil || gap <= wantedGap*vec.Norm1(s.fit.W) {
		return err
	}
	return s.solvePrecisely(ctx, q, out, gap)
}

// unscale restores the units of an answer to the scaled fit and returns its gap.
func (s *solver) unscale(out *conic.FitSolution, q conic.Query) float64 {
	unit := s.gScale / s.wScale
	overflows := !vec.Finite(unit) // and then a weight of zero must stay zero
	for j, p := range out.P {
		if !overflows || p != 0 {
			out.P[j] = p * unit
		}
	}
	return s.fit.Certify(out, q.Budget).Gap(q)
}

// solvePrecisely replaces out, whose gap is given, if twice the precision does better.
func (s *solver) solvePrecisely(ctx context.Context, q conic.Query, out *conic.FitSolution, gap float64) error {
	s.restart() // the next solve starts clean
	s.second.Reset(s.fit)
	s.precise.load(&s.fast)
	err := s.precise.solve(ctx, scaling.Query(q, s.gScale, s.wScale), &s.second)
	if s.unscale(&s.second, q) < gap {
		copy(out.P, s.second.P)
		copy(out.Y, s.second.Y)
	}
	out.Iterations += s.second.Iterations
	return err
}

func (s *solver) Close() error { return nil }
