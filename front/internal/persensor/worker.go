package persensor

import (
	"context"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// A batch ends at BatchSize fits or at so many numbers that it still fits in
// cache: the nearest one, unless the solver gains from many fits at once.
const (
	BatchSize    = 256
	BatchEntries = 1 << 15
	loneEntries  = 1 << 10
)

// Worker is one goroutine's solver and storage.
type Worker struct {
	Fits      [BatchSize]conic.Fit
	Solutions [BatchSize]conic.FitSolution
	Row       []float64 // scratch for the caller

	task   *designer.Task
	solver backends.FitSolver
	work   designer.Work
}

// Worker starts a worker's solver on first use. If ctx has ended it may return
// a worker that has none, with ctx's error.
func (s *Sensors) Worker(ctx context.Context, index int) (*Worker, error) {
	if s.workers[index] == nil {
		s.workers[index] = &Worker{task: &s.Task}
	}
	w := s.workers[index]
	if w.solver != nil {
		return w, nil
	}
	start := backends.NewFitSolver
	if s.Problem.Scope() != model.NoLimits {
		start = backends.NewLimitedFitSolver
	}
	solver, err := start(ctx, s.Backend)
	if err == nil {
		w.solver = solver
	}
	return w, err
}

// Load gives the solver a sensor's fit.
func (w *Worker) Load(sensor int) error {
	w.task.Problem.Fit(sensor, w.task.Norms.Residual, &w.Fits[0])
	return w.solver.Load(&w.Fits[0])
}

// Probe solves the loaded fit at epsilon, and certifies both bounds.
func (w *Worker) Probe(ctx context.Context, epsilon float64) (envelope.Point, envelope.Line, error) {
	solution := &w.Solutions[0]
	err := w.solver.Solve(ctx, conic.Query{Budget: epsilon, Tol: wantedGap(w.task.Tolerances, epsilon)}, solution)
	w.work.Add(solution.Iterations, solution.Phases)
	bounds := w.Fits[0].Certify(solution, epsilon)
	reached := envelope.Point{Epsilon: bounds.Norm, Delta: bounds.Residual}
	return reached, envelope.Line{Intercept: bounds.Intercept, Slope: bounds.Slope}, err
}

// fill makes a batch of the fits of the sensors from first on, and counts them.
func (w *Worker) fill(first, end int) (count int) {
	room := loneEntries
	if _, batches := w.solver.(backends.BatchSolver); batches {
		room = BatchEntries
	}
	for ; first+count < end && count < BatchSize && room > 0; count++ {
		w.task.Problem.Fit(first+count, w.task.Norms.Residual, &w.Fits[count])
		room -= len(w.Fits[count].G)
	}
	return count
}

// SolveBatch solves the first count fits. It leaves empty the solutions that it
// does not reach.
func (w *Worker) SolveBatch(ctx context.Context, count int, q conic.Query) error {
	for i := range count {
		s := &w.Solutions[i]
		*s = conic.FitSolution{P: s.P[:0], Y: s.Y[:0]}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	err := backends.SolveBatch(ctx, w.solver, w.Fits[:count], q, w.Solutions[:count])
	for i := range count {
		w.work.Add(w.Solutions[i].Iterations, w.Solutions[i].Phases)
	}
	return err
}
