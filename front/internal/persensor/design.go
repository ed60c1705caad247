package persensor

import (
	"context"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/internal/contraction"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/stopwatch"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// extremes is the largest of each figure over some sensors.
type extremes struct {
	norm, residual, lower float64
	designer.Outcome
}

func (e *extremes) include(other extremes) {
	e.norm = max(e.norm, other.norm)
	e.residual = max(e.residual, other.residual)
	e.lower = max(e.lower, other.lower)
	e.Outcome = e.Merge(other.Outcome)
}

// rows receives the solutions. Each goroutine writes to its own sensors.
type rows struct {
	weights   *model.Weights
	residuals []float64
}

// Solve gives every sensor its own optimum at epsilon, and of equal optima the one
// with the smallest weights.
func (s *Sensors) Solve(ctx context.Context, epsilon float64) (*designer.Design, envelope.Blame, error) {
	sensors := s.Problem.Sensors()
	out := rows{model.NewWeights(s.Problem.Network), memory.Make[float64](sensors)}
	q := conic.Query{Budget: epsilon, Tol: wantedGap(s.Tolerances, epsilon), LeastNorm: true}
	chunk := min(max(sensors/16, 1), 4*BatchSize)
	found := make([]extremes, parallel.Chunks(sensors, chunk))
	stage := s.Begin("solving", sensors)
	err := parallel.Try(s.Threads, sensors, chunk, func(worker, lo, hi int) (err error) {
		defer stage.Advance(hi - lo)
		found[lo/chunk], err = s.solveRange(ctx, worker, lo, hi, q, out)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	var all extremes
	for _, e := range found {
		all.include(e)
	}
	design := &designer.Design{Weights: out.weights}
	design.Outcome = all.Outcome
	design.Performance = model.Performance(contraction.At(all.norm, all.residual))
	design.LowerBound = min(all.lower, all.residual)
	return design, func(floor float64) []int { return designer.Above(out.residuals, floor) }, nil
}

// solveRange goes on after ctx has ended, to give the remaining sensors feasible rows.
func (s *Sensors) solveRange(ctx context.Context, worker, lo, hi int, q conic.Query, out rows) (extremes, error) {
	w, err := s.Worker(ctx, worker)
	var found extremes
	watch := stopwatch.Start(ctx)
	defer watch.Stop()
	for first := lo; first < hi && designer.Failure(ctx, err) == nil; {
		count := w.fill(first, hi)
		watch.Lap(stopwatch.Build)
		err = w.SolveBatch(ctx, count, q)
		watch.Lap(stopwatch.Solve)
		found.include(s.certifyBatch(w, first, count, q, out))
		watch.Lap(stopwatch.Certify)
		found.Stopped = found.Stopped || err != nil
		first += count
	}
	return found, designer.Failure(ctx, err)
}

// certifyBatch certifies a solved batch and writes it out.
func (s *Sensors) certifyBatch(w *Worker, first, count int, q conic.Query, out rows) (e extremes) {
	for i := range count {
		fit, solution := &w.Fits[i], &w.Solutions[i]
		bounds := fit.Certify(solution, q.Budget)
		isPoor := bounds.Gap(q) > s.Tol && bounds.Residual > (1-q.Budget)*s.heights[first+i]
		if isPoor && s.fastest == nil {
			// Worse than no answer: self-weight alone leaves (1−ε) of the residual.
			clear(solution.P)
			solution.P[fit.Cols-1] = q.Budget
			bounds = fit.Certify(solution, q.Budget)
		}
		if isPoor && s.fastest != nil && bounds.Residual > s.heights[first+i] {
			designer.CopyRow(out.weights, s.fastest, first+i)
			bounds.Norm, bounds.Residual = s.fastest.RowNorm(first+i), s.heights[first+i]
		} else {
			s.Problem.SetAnswer(out.weights, first+i, solution.P)
		}
		out.residuals[first+i] = bounds.Residual
		lower := bounds.Lower(q)
		e.include(extremes{bounds.Norm, bounds.Residual, lower, designer.Outcome{Gap: bounds.Residual - lower}})
	}
	return e
}
