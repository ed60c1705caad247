package flags

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// CheckTol refuses a --tol that is not above 0, NaN included.
func CheckTol(tol float64) error {
	if !(tol > 0) {
		return exit.Usagef("--tol must be above 0, not %v", tol)
	}
	return nil
}

// Solving says how to solve.
type Solving struct {
	running     *Running
	tol         float64
	cold, whole bool
}

// AddSolving declares the flags of AddRunning, --tol, --cold and --whole.
func AddSolving(set *pflag.FlagSet) *Solving {
	s := &Solving{running: AddRunning(set)}
	set.Float64Var(&s.tol, "tol", front.DefaultTol, "certify a gap of at most `T` times ‖W‖")
	set.BoolVar(&s.cold, "cold", false, "use no warm starts")
	set.BoolVar(&s.whole, "whole", false, "solve P1 as one program, not as a fit for each sensor")
	return s
}

// Options checks the flags, and sets the process up for the chosen backend.
func (s *Solving) Options(ctx context.Context, problem *Problem) (front.Options, error) {
	opts := front.Options{Norms: problem.Norms, Tol: s.tol, Threads: s.running.Threads, Cold: s.cold, Whole: s.whole}
	if err := CheckTol(s.tol); err != nil {
		return opts, err
	}
	var err error
	opts.Backend, err = s.running.Backend(ctx)
	if err != nil {
		return opts, err
	}
	return opts, opts.ValidateFor(problem.Limits.Scope())
}

// Begin starts the time limit and the progress bar of one solve. Call end
// before anything else is printed.
func (s *Solving) Begin(ctx context.Context, c *terminal.Console, opts *front.Options) (_ context.Context, end func()) {
	ctx, cancel := s.running.Limit(ctx)
	bar := c.NewProgressBar()
	if bar == nil {
		return ctx, cancel
	}
	if opts.Norms.Norm == model.NormWeighted {
		followSearch(bar, opts)
	} else {
		opts.Progress = bar.Update
	}
	return ctx, func() { cancel(); bar.Erase() }
}

// followSearch shows the weighted norm's search as a whole. Its sweeps and the plain
// norm's stages only redraw the line, so that the bar never starts anew.
func followSearch(bar *terminal.ProgressBar, opts *front.Options) {
	var last front.SearchProgress
	redraw := func() {
		bar.UpdateSearch(last.Stage, last.Done, fmt.Sprintf("cost %.3g, gain %.3g", last.Cost, last.Gain))
	}
	opts.Progress = func(string, int, int) { redraw() }
	opts.SearchProgress = func(p front.SearchProgress) {
		last = p
		redraw()
	}
}
