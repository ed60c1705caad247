// Package front designs weights for a [model.Problem] and traces the trade-off
// between speed and accuracy, on any backend and on all cores.
//
// [Solve] meets a [Goal]. [Trace] gives the breakpoints of the Pareto front δ(ε),
// and [Sample] its values on a grid. Every answer is checked by duality against
// the problem's own data, and none depends on the number of threads.
//
// The error is nil only for a certified result. If the context ends, or the
// backend falls short of the tolerance, the best feasible result comes back
// together with an error that wraps the context's or [ErrUncertified].
package front

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/model"
)

// DefaultTol is the tolerance of Options that leave it open.
const DefaultTol = 1e-6

// Options says how to solve. The zero value is a good choice.
type Options struct {
	// Norms says how designs are measured.
	Norms model.Norms
	// Backend does the solving. Nil picks the fastest that can do the job.
	Backend backends.Backend
	// Tol bounds the certified gap, as a share of ‖W‖. Zero means DefaultTol.
	Tol float64
	// Threads bounds the goroutines at work. Zero means one per core.
	Threads int
	// Cold starts every solve from scratch, and has Sample carry nothing from one
	// ε to the next. It serves to measure what warm starts save.
	Cold bool
	// Whole hands the backend P1 as one program, not a fit for each sensor. That is far
	// slower, and happens by itself in the 1-norm and under limits across sensors.
	Whole bool
	// Ages, if set, has for the weight of each link how many rounds old its values are on
	// average. It must be on the problem's network, and the goal must be a [Price]. A sensor's
	// gain then counts 1 + Σ|pⱼ|·ageⱼ for its step, which keeps its weights off bad links.
	Ages *model.Weights
	// Progress, if set, hears how far each stage has come. Calls do not overlap.
	Progress func(stage string, done, total int)
	// SearchProgress, if set, follows the search of the weighted norm as a whole, where
	// Progress starts anew at every sweep. Calls overlap with none of either.
	SearchProgress func(SearchProgress)
}

// SearchProgress is how far the search of the weighted norm has come.
type SearchProgress struct {
	Stage      string
	Done       float64 // an estimate from 0 to 1, which never falls
	Cost, Gain float64 // of the best design so far
}

// Validate reports options that make no sense, with model.ErrInvalid, and a
// backend that cannot serve the norms, with backends.ErrUnsupported.
func (o Options) Validate() error { return o.ValidateFor(model.NoLimits) }

// ValidateFor is [Options.Validate] for a problem whose limits have a scope.
func (o Options) ValidateFor(scope model.Scope) error {
	if !(o.Tol >= 0 && o.Tol < 1) {
		return fmt.Errorf("%w: the tolerance is %g, but must be above 0 and below 1", model.ErrInvalid, o.Tol)
	}
	if o.Threads < 0 {
		return fmt.Errorf("%w: the number of threads is %d", model.ErrInvalid, o.Threads)
	}
	if err := o.Norms.Validate(); err != nil {
		return err
	}
	m, err := methodFor(o, scope)
	if err != nil || o.Backend == nil {
		return err
	}
	return backends.Require(o.Backend, m.needs, m.job)
}

// complete validates o and fills in its defaults.
func (o Options) complete(ctx context.Context, problem *model.Problem) (Options, method, error) {
	if err := o.ValidateFor(problem.Scope()); err != nil {
		return o, method{}, err
	}
	m, _ := methodFor(o, problem.Scope())
	if o.Tol == 0 {
		o.Tol = DefaultTol
	}
	if o.Backend == nil {
		o.Backend = fastest(ctx, m.needs, problem.Sensors())
	}
	return o, m, nil
}

// mostSensorsForPivots is about where native overtakes CLP on the coupled program of the 1-norm.
const mostSensorsForPivots = 300

// fastest picks among the pure Go backends, and any that pivots if the program imports one.
func fastest(ctx context.Context, need backends.Capabilities, sensors int) backends.Backend {
	if b := (simplex.Backend{}); b.Info().Capabilities.Has(need) {
		return b
	}
	if sensors > mostSensorsForPivots {
		return native.Backend{}
	}
	for _, b := range backends.All() {
		if info := b.Info(); info.Pivots && info.Capabilities.Has(need) && backends.CheckAvailable(ctx, b) == nil {
			return b
		}
	}
	return native.Backend{}
}
