package design

import (
	"cmp"
	"fmt"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Options says what to design for. The zero value is a good choice.
type Options struct {
	// MaxError asks for the fewest rounds within a steady-state error, and MaxRounds for
	// the least error within so many rounds. At most one may be set.
	MaxError  float64
	MaxRounds int
	// Memory lets each sensor also use its own state of the round before.
	Memory bool
	// Channel has the faults to tune for. The weights settle under all of them, under any
	// subset, under milder ones and under none. The rounds that count are those under the faults.
	Channel consensus.Channel
	// Drop is short for Channel.Drop.
	Drop float64
	// Safe allows only weights that are proved to converge under any losses, delays and sleep.
	Safe bool
	// MaxNoiseGain, if positive, caps the noise gain of [consensus.Survival].
	MaxNoiseGain float64
	// From, if set, is the start. Its nodes are matched by name.
	From *model.Weights
	// Effort multiplies the default work, which is counted, not timed. Zero means 1.
	Effort float64
	// Seed fixes the probes and the faults that the descent draws.
	Seed uint64
	// Threads bounds the goroutines at work. Zero means one per core.
	Threads int
	// Backend finds the certified start of [ForTarget]. Nil picks the fastest.
	Backend backends.Backend
	// Progress, if set, hears how far the work has come. Calls do not overlap.
	Progress func(Progress)
}

// Progress is the state of a design under way.
type Progress struct {
	Stage string
	Done  float64 // the share of the whole work; it never falls
	// Error and Rounds are those of the best weights so far, or +Inf.
	Error, Rounds float64
	// Exact says that they reproduce the aim in every row. Their Error, which is only
	// rounding, is then NaN until it is measured at the end.
	Exact bool
}

// maxEffort keeps counts of work and of rounds far within an int.
const maxEffort = 10_000

// Validate reports options that make no sense, with [model.ErrInvalid].
func (o Options) Validate() error {
	switch {
	case !(o.MaxError >= 0 && vec.Finite(o.MaxError)):
		return hint.Errorf("%w: %v is %g, but must be positive and finite", model.ErrInvalid, hint.MaxError, o.MaxError)
	case o.MaxRounds < 0:
		return hint.Errorf("%w: %v is %g, but must be positive", model.ErrInvalid, hint.MaxRounds, float64(o.MaxRounds))
	case o.MaxError > 0 && o.MaxRounds > 0:
		return hint.Errorf("%w: give %v or %v, not both", model.ErrInvalid, hint.MaxError, hint.MaxRounds)
	case !(o.Drop >= 0 && o.Drop < 1):
		return hint.Errorf("%w: %v is %g, but must be at least 0 and below 1", model.ErrInvalid, hint.Drop, o.Drop)
	case o.Drop > 0 && o.Channel.Drop > 0:
		return fmt.Errorf("%w: set Options.Drop or Channel.Drop, not both", model.ErrInvalid)
	case !(o.MaxNoiseGain >= 0 && vec.Finite(o.MaxNoiseGain)):
		return hint.Errorf("%w: %v is %g, but must be positive and finite", model.ErrInvalid, hint.MaxNoiseGain, o.MaxNoiseGain)
	case !(o.Effort >= 0 && o.Effort <= maxEffort):
		return hint.Errorf("%w: %v is %g, but must be positive and at most 10000", model.ErrInvalid, hint.Effort, o.Effort)
	}
	if o.From != nil {
		if err := o.From.Validate(); err != nil {
			return err
		}
	}
	return cmp.Or(o.Channel.Validate(), o.forStart().Validate())
}

// forStart gives the options of the certified start.
func (o Options) forStart() front.Options {
	return front.Options{Backend: o.Backend, Threads: o.Threads}
}
