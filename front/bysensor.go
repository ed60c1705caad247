package front

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// bySensor splits P1 in the ∞-norm into one fit per sensor.
type bySensor struct {
	*run
	workers []*fitWorker
	unheard []float64
}

// fitWorker is one goroutine's solver and storage.
type fitWorker struct {
	*run
	solver    backends.FitSolver
	fits      [batchSize]conic.Fit
	solutions [batchSize]conic.FitSolution
	row       []float64
	spent     int // iterations
}

func newBySensor(r *run) *bySensor {
	b := &bySensor{run: r, unheard: make([]float64, r.problem.Sensors())}
	b.workers = make([]*fitWorker, min(parallel.Workers(r.Threads), len(b.unheard)))
	parallel.For(r.Threads, len(b.unheard), 1<<14, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			b.unheard[i] = r.atRest(i)
		}
	})
	return b
}

func (b *bySensor) heights() []float64 { return b.unheard }

// worker starts a worker's solver on first use. If ctx has ended it may return
// a worker that has none, with ctx's error.
func (b *bySensor) worker(ctx context.Context, index int) (*fitWorker, error) {
	if b.workers[index] == nil {
		b.workers[index] = &fitWorker{run: b.run}
	}
	w := b.workers[index]
	if w.solver != nil {
		return w, nil
	}
	solver, err := backends.NewFitSolver(ctx, b.Backend)
	if err == nil {
		w.solver = solver
	}
	return w, err
}

func (b *bySensor) prober(ctx context.Context, worker int) (prober, error) {
	return b.worker(ctx, worker)
}

func (w *fitWorker) load(sensor int) error {
	w.problem.Fit(sensor, w.Norms.Residual, &w.fits[0])
	return w.solver.Load(&w.fits[0])
}

func (w *fitWorker) probe(ctx context.Context, epsilon float64) (point, line, error) {
	solution := &w.solutions[0]
	err := w.solver.Solve(ctx, conic.Query{Budget: epsilon, Tol: w.wantedGap(epsilon)}, solution)
	w.spent += solution.Iterations
	bounds := w.fits[0].Certify(solution, epsilon)
	return point{bounds.Norm, bounds.Residual}, line{intercept: bounds.Intercept, slope: bounds.Slope}, err
}

func (b *bySensor) iterations() (total int) {
	for _, w := range b.workers {
		if w != nil {
			total += w.spent
		}
	}
	return total
}

// sensorsOf lists the sensors that hold the front, from its cheap end back.
func (b *bySensor) sensorsOf(e envelope) []int {
	var sensors []int
	for i, l := range slices.Backward(e.lines) {
		if l.part != noPart && l.at(e.starts[i]) > b.noise && !slices.Contains(sensors, l.part) {
			sensors = append(sensors, l.part)
		}
	}
	return sensors
}

// warnings spots the front δ = (1−ε)‖W‖. A sensor that hears none of the anchors
// in its target has only PW to build it from, and ‖PW‖ ≤ ε‖W‖.
func (b *bySensor) warnings() []string {
	tallest, whole := slices.Max(b.unheard), b.problem.TargetNorm(model.NormInf)
	if b.Norms.Residual != model.ResidualL1 {
		whole = 0
		for i := range b.unheard {
			whole = max(whole, b.Norms.Residual.Of(b.problem.TargetRow(i)))
		}
	}
	if whole == 0 || tallest < whole*(1-1e-4) {
		return nil
	}
	return []string{fmt.Sprintf("the front is a straight line, and the cost is %.4g at every ε, no better than doing nothing: "+
		"sensor %q has the largest row of the target but hears no anchor in it, "+
		"and with ‖P‖ ≤ ε its neighbours can supply only that share of the row; try --norm weighted",
		whole, b.problem.SensorName(slices.Index(b.unheard, tallest)))}
}

func (b *bySensor) close() (err error) {
	for _, w := range b.workers {
		if w != nil && w.solver != nil {
			err = errors.Join(err, w.solver.Close())
		}
	}
	return err
}
