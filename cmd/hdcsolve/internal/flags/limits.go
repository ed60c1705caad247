package flags

import (
	"github.com/spf13/pflag"

	"github.com/hdc/hdc/model"
)

// Limits restricts the weights.
type Limits struct{ nonnegative, keepSums, symmetric bool }

// AddLimits declares --nonnegative, --keep-sums and --symmetric.
func AddLimits(set *pflag.FlagSet, l *Limits) {
	set.BoolVar(&l.nonnegative, "nonnegative", false, "limit: no weight is below 0")
	set.BoolVar(&l.keepSums, "keep-sums", false, "limit: each sensor's weights sum to 1; mostly needs --norm weighted")
	set.BoolVar(&l.symmetric, "symmetric", false, "limit: two sensors put the same weight on each other")
}

// List gives the limits, and the flags that asked for them.
func (l Limits) List() (limits []model.Limit, flags []string) {
	for _, choice := range []struct {
		given bool
		flag  string
		limit model.Limit
	}{{l.nonnegative, "--nonnegative", model.Nonnegative()}, {l.keepSums, "--keep-sums", model.KeepSums()}, {l.symmetric, "--symmetric", model.Symmetric()}} {
		if choice.given {
			limits, flags = append(limits, choice.limit), append(flags, choice.flag)
		}
	}
	return limits, flags
}

// Scope is that of the problem, before it is read.
func (l Limits) Scope() model.Scope {
	switch {
	case l.symmetric:
		return model.AcrossSensors
	case l.nonnegative || l.keepSums:
		return model.SignsAndSums
	}
	return model.NoLimits
}
