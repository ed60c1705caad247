package front

import (
	"context"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/stopwatch"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// A batch ends at batchSize fits or at so many numbers that it still fits in
// cache: the nearest one, unless the solver gains from many fits at once.
const (
	batchSize    = 256
	batchEntries = 1 << 15
	loneEntries  = 1 << 10
)

// extremes is the largest of each figure over some sensors.
type extremes struct {
	norm, residual, lower, gap float64
	stopped                    bool
}

func (e *extremes) merge(o extremes) {
	*e = extremes{max(e.norm, o.norm), max(e.residual, o.residual), max(e.lower, o.lower), max(e.gap, o.gap), e.stopped || o.stopped}
}

func (b *bySensor) design(ctx context.Context, epsilon float64) (*Design, blame, error) {
	sensors := b.problem.Sensors()
	weights, residuals := model.NewWeights(b.problem.Network), make([]float64, sensors)
	q := conic.Query{Budget: epsilon, Tol: b.wantedGap(epsilon), LeastNorm: true}
	chunk := min(max(sensors/16, 1), 4*batchSize)
	found := make([]extremes, parallel.Chunks(sensors, chunk))
	b.begin("solving", sensors)
	err := parallel.Try(b.Threads, sensors, chunk, func(worker, lo, hi int) error {
		defer b.advance(hi - lo)
		w, err := b.worker(ctx, worker)
		var local extremes
		watch := stopwatch.Start(ctx)
		defer watch.Stop()
		for first := lo; first < hi && failure(ctx, err) == nil; {
			count := w.state(first, hi)
			watch.Lap(stopwatch.Build)
			err = w.solveBatch(ctx, count, q)
			watch.Lap(stopwatch.Solve)
			local.merge(w.adopt(first, count, q, weights, residuals))
			watch.Lap(stopwatch.Certify)
			local.stopped = local.stopped || err != nil
			first += count
		}
		found[lo/chunk] = local
		return failure(ctx, err)
	})
	if err != nil {
		return nil, nil, err
	}
	var all extremes
	for _, e := range found {
		all.merge(e)
	}
	design := &Design{Weights: weights, Report: Report{Gap: all.gap}}
	design.Performance, design.LowerBound = model.NewPerformance(all.norm, all.residual), min(all.lower, all.residual)
	if all.stopped {
		design.Status = Stopped
	}
	return design, func(floor float64) []int { return above(residuals, floor) }, nil
}

// state fills a batch with the fits of the sensors from first on, and counts them.
func (w *fitWorker) state(first, end int) (count int) {
	room := loneEntries
	if _, batches := w.solver.(backends.BatchSolver); batches {
		room = batchEntries
	}
	for ; first+count < end && count < batchSize && room > 0; count++ {
		w.problem.Fit(first+count, w.Norms.Residual, &w.fits[count])
		room -= len(w.fits[count].G)
	}
	return count
}

// solveBatch leaves empty the solutions that it does not reach.
func (w *fitWorker) solveBatch(ctx context.Context, count int, q conic.Query) error {
	for i := range count {
		s := &w.solutions[i]
		s.P, s.Y, s.Iterations = s.P[:0], s.Y[:0], 0
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	err := backends.SolveBatch(ctx, w.solver, w.fits[:count], q, w.solutions[:count])
	for i := range count {
		w.spent += w.solutions[i].Iterations
	}
	return err
}

// adopt certifies a solved batch and writes it to the weights.
func (w *fitWorker) adopt(first, count int, q conic.Query, weights *model.Weights, residuals []float64) (e extremes) {
	for i := range count {
		fit, s := &w.fits[i], &w.solutions[i]
		bounds := fit.Certify(s, q.Budget)
		if bounds.Gap(q) > w.tol && bounds.Residual > (1-q.Budget)*w.atRest(first+i) {
			// Worse than no answer: self-weight alone leaves (1−ε) of the residual.
			clear(s.P)
			s.P[fit.Cols-1] = q.Budget
			bounds = fit.Certify(s, q.Budget)
		}
		w.problem.ApplyFit(weights, first+i, s.P)
		residuals[first+i] = bounds.Residual
		lower := bounds.Lower(q)
		e.merge(extremes{norm: bounds.Norm, residual: bounds.Residual, lower: lower, gap: bounds.Residual - lower})
	}
	return e
}
