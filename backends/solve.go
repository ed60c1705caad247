package backends

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// ErrNotOptimal is wrapped by the error of a [Solve] that ran to its end
// without a confirmed optimum. The solution's status says why.
var ErrNotOptimal = errors.New("no confirmed optimum")

// Solve solves p once on b. The error is nil only for an optimum that
// p.Check confirms within the tolerance; a claim that it does not confirm comes
// back with the status Stopped.
func Solve(ctx context.Context, b Backend, p *conic.Program, opts Options) (conic.Solution, error) {
	if !(opts.Tol >= 0 && opts.Tol < 1) {
		return conic.Solution{Status: conic.Stopped}, fmt.Errorf("%w: the tolerance is %g, but must be at least 0 and below 1", conic.ErrInvalid, opts.Tol)
	}
	if err := errors.Join(p.Validate(), Require(b, Programs, "general programs")); err != nil {
		return conic.Solution{Status: conic.Stopped}, err
	}
	if len(p.Cones) > 0 {
		if err := Require(b, Cones, "second-order cones"); err != nil {
			return conic.Solution{Status: conic.Stopped}, err
		}
	}
	scaled, factors := scaleUpSmallRows(p)
	solution, err := solveAndCheck(ctx, b, scaled, opts)
	for row, factor := range factors {
		if row < len(solution.Y) {
			solution.Y[row] *= factor
		}
	}
	return solution, err
}

// scaleUpSmallRows scales up the rows whose coefficients are so small that any x
// would meet them within an absolute tolerance. It gives the factors by row.
func scaleUpSmallRows(p *conic.Program) (*conic.Program, map[int]float64) {
	scaled, factors := *p, map[int]float64{}
	scaled.Rows = slices.Clone(p.Rows)
	for i, row := range p.Rows {
		largest := 0.0
		for _, t := range row.Terms {
			largest = max(largest, math.Abs(t.Coef))
		}
		factor := vec.UnitScale(largest)
		row = conic.Row{Lower: row.Lower * factor, Upper: row.Upper * factor, Terms: row.Terms}
		if factor <= maxUnscaledFactor || conic.ValidateBounds(row.Lower, row.Upper) != nil {
			continue
		}
		row.Terms = slices.Clone(row.Terms)
		for j := range row.Terms {
			row.Terms[j].Coef *= factor
		}
		scaled.Rows[i], factors[i] = row, factor
	}
	return &scaled, factors
}

func solveAndCheck(ctx context.Context, b Backend, p *conic.Program, opts Options) (_ conic.Solution, err error) {
	stopped := conic.Solution{Status: conic.Stopped}
	solver, err := start(b.NewSolver(ctx, opts))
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
