package backends

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/backends/internal/scaling"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// lowered serves fits through a solver of general programs.
type lowered struct {
	backend        Backend
	solver         Solver
	fit            conic.Fit       // scaled to entries of about 1
	limits         conic.FitLimits // the storage of its limits
	gScale, wScale float64         // zero until a fit is loaded
	program        conic.Program
	stated         bool                      // whether solver holds fit's program
	price          float64                   // the price in that program
	tied           [len(tiePrices)][]float64 // the weights found at each tie price
}

func (l *lowered) Load(f *conic.Fit) (err error) {
	l.stated, l.gScale = false, 0
	if f.Euclidean {
		if err := Require(l.backend, Cones, "Euclidean fits"); err != nil {
			return err
		}
	}
	if f.Limits != nil {
		l.gScale, err = scaling.Limited(&l.fit, &l.limits, f)
		l.wScale = l.gScale
		return err
	}
	l.gScale, l.wScale, err = scaling.Fit(&l.fit, f)
	return err
}

func (l *lowered) Solve(ctx context.Context, q conic.Query, s *conic.FitSolution) error {
	if l.gScale == 0 {
		return fmt.Errorf("%w: no fit is loaded", conic.ErrInvalid)
	}
	if err := q.Validate(); err != nil {
		return err
	}
	s.Reset(&l.fit)
	limited := l.fit.Limits != nil
	if !limited && vec.MaxAbs(l.fit.W) == 0 {
		return nil // p = 0 is exact; there is no program to state
	}
	q = scaling.Query(q, l.gScale, l.wScale)
	prohibitive := !limited && q.Price >= scaling.MaxPrice(&l.fit)
	if prohibitive {
		q.Price = scaling.MaxPrice(&l.fit)
	}
	if q.Budget >= conic.Huge {
		q.Budget = math.Inf(1)
	}
	var err error
	if q.LeastNorm && q.Price == 0 {
		err = l.solveLeastNorm(ctx, q, s)
	} else {
		err = l.solve(ctx, q, s)
	}
	if prohibitive {
		clear(s.P) // the true price would magnify what an interior-point method leaves there
	}
	if limited {
		floats.Scale(1/l.gScale, s.Y[l.fit.Rows:])
	}
	for j := range s.P {
		s.P[j] *= l.gScale / l.wScale
	}
	return err
}

func (l *lowered) solveLeastNorm(ctx context.Context, q conic.Query, s *conic.FitSolution) error {
	tol := max(min(q.Tol, tieGap), roundingPerRow)
	var residuals [len(tiePrices)]float64
	var iterations int
	var phases conic.Phases
	for i, price := range tiePrices {
		priced := q
		priced.Price = price
		err := l.solve(ctx, priced, s)
		iterations, phases = iterations+s.Iterations, phases.Plus(s.Phases)
		s.Iterations, s.Phases = iterations, phases
		if err != nil {
			return err
		}
		bounds := l.fit.Certify(s, q.Budget)
		l.tied[i], residuals[i] = append(l.tied[i][:0], s.P...), bounds.Residual
		if bounds.Gap(q) > tol && price > 0 {
			continue
		}
		// With budget to spare, a priced optimum can be right although its own
		// multipliers cannot show it. These ones can.
		for earlier := range i {
			if residuals[earlier] <= bounds.Residual+roundingPerRow*float64(l.fit.Rows) {
				copy(s.P, l.tied[earlier])
				break
			}
		}
		break
	}
	return nil
}

func (l *lowered) solve(ctx context.Context, q conic.Query, s *conic.FitSolution) error {
	s.Iterations, s.Phases = 0, conic.Phases{}
	if err := l.state(ctx, q); err != nil {
		l.stated = false
		return err
	}
	l.stated, l.price = true, q.Price
	solution, err := l.solver.Solve(ctx)
	l.fit.ReadAnswer(solution, q, s)
	return err
}

// state makes the solver hold the program of q, with as small a change as it can take.
func (l *lowered) state(ctx context.Context, q conic.Query) error {
	warm, canReprice := l.solver.(Repricer)
	if !l.stated || l.price != q.Price && (!canReprice || l.fit.Limits != nil) {
		l.fit.Restate(&l.program, q)
		return l.solver.Load(ctx, &l.program)
	}
	if l.price != q.Price {
		// The two parts of each weight are the program's first variables.
		if err := warm.SetLeadingCosts(2*l.fit.Cols, q.Price); err != nil {
			return err
		}
	}
	return l.solver.SetRowBounds(len(l.program.Rows)-1, math.Inf(-1), q.Budget)
}

func (l *lowered) Close() error { return l.solver.Close() }
