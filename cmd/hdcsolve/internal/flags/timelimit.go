package flags

import (
	"context"
	"time"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// TimeLimit says for how long a solver may run. Zero means no limit.
type TimeLimit time.Duration

// AddTimeLimit declares --time-limit.
func AddTimeLimit(set *pflag.FlagSet, limit *TimeLimit) {
	set.DurationVar((*time.Duration)(limit), "time-limit", 0, "stop solving after `TIME`, such as 30s, and keep the best result")
}

// Validate refuses a negative limit.
func (t TimeLimit) Validate() error {
	if t < 0 {
		return exit.Usagef("--time-limit must not be negative, but is %v", time.Duration(t))
	}
	return nil
}

// Limit starts the time limit, if there is one.
func (t TimeLimit) Limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if t == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, time.Duration(t))
}
