package persensor

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// findFastest gives each sensor the feasible row with the least ‖p‖₁, and finds the span.
// It runs to its end even if ctx has, since a stopped design falls back on these rows.
func (s *Sensors) findFastest(ctx context.Context) error {
	problem, ctx := s.Problem, context.WithoutCancel(ctx)
	s.fastest = model.NewWeights(problem.Network)
	states := make([]feasibility, problem.Sensors())
	err := parallel.Try(s.Threads, len(states), BatchSize, func(worker, lo, hi int) (err error) {
		for i := lo; i < hi && err == nil; i++ {
			problem.CancelHeard(s.fastest, i)
			if problem.SensorBreach(s.fastest, i) > 0 {
				states[i], err = s.solveForFastest(ctx, worker, i)
			}
			s.heights[i] = problem.RowResidual(s.fastest, i, s.Norms.Residual)
		}
		return err
	})
	if err != nil {
		return err
	}
	for _, bad := range []feasibility{infeasible, unknown} {
		if slices.Contains(states, bad) {
			failure := &designer.Infeasible{LeastEpsilon: math.Inf(1), Asked: 1, Unproven: bad == unknown}
			for i, state := range states {
				if state == bad {
					failure.Sensors = append(failure.Sensors, i)
				}
			}
			return failure
		}
	}
	s.solvedForFastest = slices.Contains(states, solved)
	s.span = envelope.Span{From: slices.Max(s.SumsOfP(s.fastest)), Ends: s.ends()}
	return nil
}

// feasibility is what is known of one sensor's limits.
type feasibility uint8

const (
	atZero feasibility = iota // P = 0 meets them
	solved
	infeasible
	unknown // the backend found neither weights nor a proof
)

func (s *Sensors) solveForFastest(ctx context.Context, worker, i int) (feasibility, error) {
	w, err := s.Worker(ctx, worker)
	if err != nil {
		return unknown, err
	}
	fit, answer := &w.Fits[0], &w.Solutions[0]
	s.Problem.Fit(i, model.ResidualL1, fit)
	DropResidual(fit)
	q := conic.Query{Budget: math.Inf(1), Price: 1, Tol: s.LeastMiss() / 2}
	if err := w.SolveBatch(ctx, 1, q); err != nil {
		return unknown, err
	}
	if bounds := fit.Certify(answer, q.Budget); bounds.Gap(q) <= s.LeastMiss() {
		s.Problem.SetAnswer(s.fastest, i, answer.P)
		return solved, nil
	}
	*fit = elastic(fit)
	q.Budget, q.Price = provenUpTo, 0
	if err := w.SolveBatch(ctx, 1, q); err != nil || !(fit.Certify(answer, q.Budget).Lower(q) > s.LeastMiss()) {
		return unknown, err
	}
	return infeasible, nil
}

// DropResidual leaves only the limits of a fit, so that its norm alone counts.
func DropResidual(f *conic.Fit) { f.Rows, f.G, f.W, f.Euclidean = 0, f.G[:0], f.W[:0], false }

// elastic is the fit whose residual is the breach of f's limits: each of their rows must
// equal a new weight within the row's bounds. A lower bound above zero proves them infeasible.
func elastic(f *conic.Fit) conic.Fit {
	rows, cols := len(f.Limits.Rows), f.Cols+len(f.Limits.Rows)
	e := conic.Fit{Rows: rows, Cols: cols, G: make([]float64, rows*cols), W: make([]float64, rows), Limits: new(conic.FitLimits)}
	for _, c := range f.Limits.Columns {
		e.Limits.Columns = append(e.Limits.Columns, conic.Variable{Cost: 1, Lower: c.Lower, Upper: c.Upper})
	}
	for k, limit := range f.Limits.Rows {
		row := e.G[k*cols:][:cols]
		for _, t := range limit.Terms {
			row[t.Var] = t.Coef
		}
		scale := vec.UnitScale(vec.MaxAbs(row))
		floats.Scale(scale, row)
		row[f.Cols+k] = -1
		e.Limits.Columns = append(e.Limits.Columns, conic.Variable{Lower: limit.Lower * scale, Upper: limit.Upper * scale})
	}
	return e
}

// ends is nil if every sensor may keep its own state, which leaves no residual.
func (s *Sensors) ends() (ends []float64) {
	if s.Problem.Scope() == model.SignsAndSums {
		return nil
	}
	idle := designer.Idle(s.Problem.Network)
	for i, height := range s.heights {
		if s.Problem.SensorBreach(idle, i) > 0 {
			if ends == nil {
				ends = make([]float64, len(s.heights))
			}
			ends[i] = height
		}
	}
	return ends
}

// Span says where the front begins and ends.
func (s *Sensors) Span() envelope.Span { return s.span }

// Fastest gives the rows with the least ‖p‖₁ that meet the limits within each sensor. The
// caller must not change them.
func (s *Sensors) Fastest() *model.Weights { return s.fastest }

// TooFast names the sensors whose limits need more than epsilon.
func (s *Sensors) TooFast(epsilon float64) error {
	sensors := designer.Above(s.SumsOfP(s.fastest), min(epsilon, s.span.From-s.LeastMiss()))
	return &designer.Infeasible{Sensors: sensors, LeastEpsilon: s.span.From, Asked: epsilon}
}
