package flags

import (
	"context"
	"fmt"
	"time"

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
	threads   int
	backend   string
	tol       float64
	timeLimit time.Duration
	cold      bool
}

// AddSolving declares --backend, --tol, --threads, --time-limit and --cold.
func AddSolving(set *pflag.FlagSet) *Solving {
	s := new(Solving)
	set.StringVar(&s.backend, "backend", "auto", "solve with `NAME`, from \"hdcsolve backends\", or exec:PATH")
	set.Float64Var(&s.tol, "tol", front.DefaultTol, "certify a gap of at most `T` times ‖W‖")
	AddThreads(set, &s.threads)
	set.DurationVar(&s.timeLimit, "time-limit", 0, "stop solving after `TIME`, such as 30s, and keep the best result")
	set.BoolVar(&s.cold, "cold", false, "use no warm starts")
	return s
}

// Options checks the flags, and sets the process up for the chosen backend.
func (s *Solving) Options(ctx context.Context, norms model.Norms) (front.Options, error) {
	opts := front.Options{Norms: norms, Tol: s.tol, Threads: s.threads, Cold: s.cold}
	if err := CheckTol(s.tol); err != nil {
		return opts, err
	}
	if s.timeLimit < 0 {
		return opts, exit.Usagef("--time-limit must not be negative, but is %v", s.timeLimit)
	}
	if err := LimitCores(s.threads); err != nil {
		return opts, err
	}
	var err error
	opts.Backend, err = ChooseBackend(ctx, s.backend)
	if err != nil {
		return opts, err
	}
	return opts, opts.Validate()
}

// Begin starts the time limit and the progress bar of one solve. Call end
// before anything else is printed.
func (s *Solving) Begin(ctx context.Context, c *terminal.Console, opts *front.Options) (_ context.Context, end func()) {
	cancel := func() {}
	if s.timeLimit > 0 {
		ctx, cancel = context.WithTimeout(ctx, s.timeLimit)
	}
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
