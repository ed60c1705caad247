package flags

import (
	"context"
	"time"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// Running says with what, and for how long, a solve or a design may run.
type Running struct {
	Threads   int
	backend   string
	timeLimit time.Duration
}

// AddRunning declares --backend, --threads and --time-limit.
func AddRunning(set *pflag.FlagSet) *Running {
	r := new(Running)
	set.StringVar(&r.backend, "backend", "auto", "solve with `NAME`, from \"hdcsolve backends\", or exec:PATH")
	AddThreads(set, &r.Threads)
	set.DurationVar(&r.timeLimit, "time-limit", 0, "stop solving after `TIME`, such as 30s, and keep the best result")
	return r
}

// Backend checks the flags, and sets the process up for the backend, which is nil for "auto".
func (r *Running) Backend(ctx context.Context) (backends.Backend, error) {
	if r.timeLimit < 0 {
		return nil, exit.Usagef("--time-limit must not be negative, but is %v", r.timeLimit)
	}
	if err := LimitCores(r.Threads); err != nil {
		return nil, err
	}
	return ChooseBackend(ctx, r.backend)
}

// Limit starts the time limit, if there is one.
func (r *Running) Limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if r.timeLimit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, r.timeLimit)
}
