// Package designer is what package front and its designers say to each other: the
// task, the interface of a designer, and the results.
package designer

import (
	"context"
	"errors"
	"sync"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model"
)

// Task is a valid problem with complete options. Nothing changes it.
type Task struct {
	Problem *model.Problem
	Norms   model.Norms
	Backend backends.Backend
	Tolerances
	// Charges, which may be nil, is what a unit of each weight of P costs for its link's age.
	Charges  *model.Weights
	Threads  int
	Cold     bool
	Progress func(stage string, done, total int) // may be nil
	// SearchProgress, which may be nil, follows the weighted norm's search as a whole.
	SearchProgress func(SearchProgress)
}

// SearchProgress becomes a front.SearchProgress, which explains the fields.
type SearchProgress struct {
	Stage            string
	Done, Cost, Gain float64
}

// Interface is a designer, which finds weights and fronts in one norm. If the context
// ends, it returns the best feasible result so far, marked as stopped, and no error. A goal
// that is proved out of reach gives an [*Unreachable].
type Interface interface {
	// MostAccurate solves P1: the least error with ‖P‖ ≤ epsilon.
	MostAccurate(ctx context.Context, epsilon float64) (*Design, error)
	// WithinResidual solves P2: the fastest design with ‖R‖ ≤ delta.
	WithinResidual(ctx context.Context, delta float64) (*Design, error)
	// WithinCost finds the fastest design that costs at most cost.
	WithinCost(ctx context.Context, cost float64) (*Design, error)
	// NearLeastCost finds the fastest design within factor times the least cost.
	NearLeastCost(ctx context.Context, factor float64) (*Design, error)
	// AtPrice minimises each sensor's error bound plus price times its gain.
	AtPrice(ctx context.Context, price float64) (*Design, error)

	// Trace gives the breakpoints of the front.
	Trace(ctx context.Context) (*Curve, error)
	// Sample gives the front at rising values of ε.
	Sample(ctx context.Context, grid []float64) (*Curve, error)

	// Work totals the backend's pivots or steps so far.
	Work() Work
	// Close frees the solvers.
	Close() error
}

// Stage reports the progress of one stage of the work, from any goroutine.
type Stage struct {
	mutex       sync.Mutex
	report      func(stage string, done, total int)
	name        string
	done, total int
}

// Begin announces a stage of total steps.
func (t *Task) Begin(name string, total int) *Stage {
	s := &Stage{report: t.Progress, name: name, total: total}
	s.Advance(0)
	return s
}

// Advance reports that more steps are done.
func (s *Stage) Advance(steps int) {
	if s.report == nil {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.done += steps
	s.report(s.name, s.done, s.total)
}

// Failure returns err unless it only reports that ctx has ended.
func Failure(ctx context.Context, err error) error {
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

// Charge is that of sensor i's weight on the j-th sensor that it hears.
func (t *Task) Charge(i, j int) float64 {
	if t.Charges == nil {
		return 0
	}
	return RowOfP(t.Charges, i)[j]
}
