package flags

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
)

// Running says with what, and for how long, a solve or a design may run.
type Running struct {
	Threads int
	backend string
	TimeLimit
}

// AddRunning declares --backend, --threads and --time-limit.
func AddRunning(set *pflag.FlagSet) *Running {
	r := new(Running)
	set.StringVar(&r.backend, "backend", "auto", "solve with `NAME`, from \"hdcsolve backends\", or exec:PATH")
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
	return ChooseBackend(ctx, r.backend)
}
