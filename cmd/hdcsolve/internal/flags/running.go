package flags

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// Running says with what, and for how long, a solve or a design may run.
type Running struct {
	Threads       int
	backend       string
	maxIterations int
	TimeLimit
}

// AddRunning declares --backend, --max-iterations, --threads and --time-limit.
func AddRunning(set *pflag.FlagSet) *Running {
	r := new(Running)
	set.StringVar(&r.backend, "backend", "auto", "solve with `NAME`, from \"hdcsolve backends\", or exec:PATH")
	set.IntVar(&r.maxIterations, "max-iterations", 0,
		fmt.Sprintf("with --backend native, spend at most `N` iterations on each fit or program (default: %d)", native.DefaultMaxIterations))
	AddThreads(set, &r.Threads)
	AddTimeLimit(set, &r.TimeLimit)
	return r
}

// Backend checks the flags, and sets the process up for the backend, which is nil for "auto".
func (r *Running) Backend(ctx context.Context) (backends.Backend, error) {
	if err := r.TimeLimit.Validate(); err != nil {
		return nil, err
	}
	if err := LimitCores(r.Threads); err != nil {
		return nil, err
	}
	switch {
	case r.maxIterations < 0:
		return nil, exit.Usagef("--max-iterations must be 0 or more, not %d", r.maxIterations)
	case r.backend == "native":
		return native.Backend{MaxIterations: r.maxIterations}, nil
	case r.maxIterations > 0:
		return nil, exit.Usagef("--max-iterations needs --backend native; --time-limit stops any backend")
	}
	return ChooseBackend(ctx, r.backend)
}
