package front

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/hdc/hdc/model"
)

// roundoff is the share of ‖W‖ below which a difference in δ means nothing.
const roundoff = 1e-11

// run is the state of one call of Solve, Trace or Sample.
type run struct {
	Options
	problem  *model.Problem
	parts    splitting
	weighted *weighted // nil in the other norms
	// In W's units: ‖W‖, the tolerance, and the difference that counts as none.
	unit, tol, noise float64
	// slack is how far chords may stay above tangents, on a front that is curved
	// or has too many breakpoints to find them all.
	slack float64

	gap     float64 // the widest that any stage has left
	stopped bool    // whether the context cut a stage short

	progress struct {
		sync.Mutex
		stage       string
		done, total int
	}
}

// splitting is P1 as independent parts, of whose optima δ(ε) is the largest.
type splitting interface {
	// heights gives each part's δ(0).
	heights() []float64
	// prober returns the prober that belongs to a worker.
	prober(ctx context.Context, worker int) (prober, error)
	// design solves every part at epsilon. If ctx ends it still returns feasible
	// weights.
	design(ctx context.Context, epsilon float64) (*Design, blame, error)
	// sensorsOf lists the sensors whose parts make up an envelope.
	sensorsOf(envelope) []int
	iterations() int
	// warnings explains a front that is of no use.
	warnings() []string
	close() error
}

// blame lists, worst first, the sensors that keep a design's residual above floor.
type blame func(floor float64) []int

// prober explores one part's δ(ε).
type prober interface {
	load(part int) error
	// probe solves at epsilon, and returns a point on or above the part's curve
	// and a line below it. Both hold even with ctx's error.
	probe(ctx context.Context, epsilon float64) (point, line, error)
}

func newRun(ctx context.Context, problem *model.Problem, opts Options) (*run, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	opts, err := opts.complete(ctx)
	if err != nil {
		return nil, err
	}
	unit := problem.TargetNorm(opts.Norms.Norm)
	r := &run{Options: opts, problem: problem, unit: unit, tol: opts.Tol * unit, noise: min(roundoff, opts.Tol/8) * unit}
	if opts.Norms.Norm == model.NormOne || opts.Norms.Residual == model.ResidualL2 {
		r.slack = r.tol / 2
	}
	if opts.Norms.Norm == model.NormOne {
		r.parts, err = newCoupled(r)
	} else {
		r.parts = newBySensor(r)
	}
	if opts.Norms.Norm == model.NormWeighted {
		r.weighted, err = r.newWeighted(ctx)
	}
	return r, err
}

// result is a *Design or a *Curve.
type result interface{ report() *Report }

func (r *Report) report() *Report { return r }

// withRun starts a run, does the work, frees the run's solvers and concludes.
func withRun[Result result](ctx context.Context, problem *model.Problem, opts Options, work func(*run) (Result, error)) (none Result, _ error) {
	r, err := newRun(ctx, problem, opts)
	if err != nil {
		return none, err
	}
	found, err := work(r)
	if closing := r.parts.close(); closing != nil {
		return none, errors.Join(err, closing)
	} else if err != nil {
		return none, err
	}
	return found, r.conclude(ctx, found.report())
}

// wantedGap is the accuracy to ask of a backend at epsilon.
func (r *run) wantedGap(epsilon float64) float64 { return r.tol / 2 * taper(epsilon) }

// taper tightens a tolerance towards ε = 1, where the cost δ/(1−ε) magnifies every error.
func taper(epsilon float64) float64 { return max(1-epsilon, 0.02) }

// horizon is the ε beyond which a breakpoint is put down to rounding in W.
func (r *run) horizon() float64 { return 1 - min(1e-7, r.Tol/4) }

func (r *run) begin(stage string, total int) {
	r.progress.stage, r.progress.done, r.progress.total = stage, 0, total
	r.advance(0)
}

func (r *run) advance(done int) {
	if r.Progress == nil {
		return
	}
	r.progress.Lock()
	defer r.progress.Unlock()
	r.progress.done += done
	r.Progress(r.progress.stage, r.progress.done, r.progress.total)
}

// conclude fills in the report and returns the error that goes with its status.
func (r *run) conclude(ctx context.Context, report *Report) error {
	report.Backend, report.Iterations = r.Backend.Info().Name, r.parts.iterations()
	if report.Gap = r.gap; r.weighted == nil {
		report.Warnings = r.parts.warnings()
	}
	switch {
	case r.stopped:
		report.Status = Stopped
		return fmt.Errorf("stopped early with a gap of %.3g: %w", r.gap, ctx.Err())
	case !(r.gap <= r.tol):
		report.Status = Uncertified
		return r.uncertified()
	}
	report.Status = Optimal
	return nil
}

func (r *run) uncertified() error {
	return fmt.Errorf("%w: backend %s left a gap of %.3g, and the tolerance allows %.3g", ErrUncertified, r.Backend.Info().Name, r.gap, r.tol)
}

// failure returns err unless it only reports that ctx has ended.
func failure(ctx context.Context, err error) error {
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

// atRest is sensor i's residual at ε = 0: the norm of its target for the anchors
// that it does not hear.
func (r *run) atRest(i int) (norm float64) {
	heard := r.problem.Hears(i)
	for anchor, w := range r.problem.TargetRow(i) {
		if len(heard) > 0 && int(heard[0]) == anchor {
			heard = heard[1:]
		} else if r.Norms.Residual == model.ResidualL2 {
			norm = math.Hypot(norm, w)
		} else {
			norm += math.Abs(w)
		}
	}
	return norm
}
