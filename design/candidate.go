package design

import (
	"math"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/design/internal/descent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// candidate is weights on the aim's network, with what is known of them.
type candidate struct {
	name    string // of the start that they came from
	weights *model.Weights
	Figures
	// fits says that every row reproduces the aim. The error is then measured only at the end.
	fits bool
	// forecast is the rounds that the common step expects, or 0.
	forecast float64
	// faultRounds are those on the worst channel up to the faults, or 0 without any.
	faultRounds float64
	// noise is the noise gain. It is measured only under a cap.
	noise float64

	isStart, isFallback bool
	// prices are those of the descent that found the weights, for one that goes on from them.
	prices descent.Prices
	// survival is set once the figures have been measured in full.
	survival *consensus.Survival
}

func (c *candidate) settles() bool { return vec.Finite(c.rounds()) && vec.Finite(c.SteadyStateError) }

// rounds is the figure that the design lowers: under the faults if there are any, and else
// with the fraction of the last round, which tells apart weights that need the same number.
func (c *candidate) rounds() float64 {
	last := len(c.Norms) - 1
	switch {
	case c.faultRounds > 0:
		return c.faultRounds
	case last < 1 || float64(last) != c.Rounds:
		return c.Rounds
	}
	return max(rounds.Crossing(last, c.Norms[last-1], c.Norms[last]), math.Nextafter(c.Rounds-1, c.Rounds))
}

// peakPenalty is 1 for a moderate peak, and grows with its square root beyond.
func (c *candidate) peakPenalty() float64 {
	if c.Peak <= rounds.ModeratePeak {
		return 1
	}
	return 1.2 * math.Sqrt(c.Peak/rounds.ModeratePeak)
}

// slowness is the rounds, with the penalty for their peak.
func (c *candidate) slowness() float64 { return c.rounds() * c.peakPenalty() }

// excessError is the error that other weights could avoid.
func (c *candidate) excessError() float64 {
	if c.fits {
		return 0
	}
	return c.SteadyStateError
}

// inaccuracy is the error with a penalty for the peak, which is worth at most a tenfold error.
func (c *candidate) inaccuracy() float64 {
	return c.excessError() * min(10, math.Pow(c.peakPenalty(), 4))
}

// beats reports whether c would be chosen before other, under every goal.
func (c *candidate) beats(other *candidate) bool {
	return c.excessError() <= other.excessError() && c.rounds() <= other.rounds() && c.peakPenalty() <= other.peakPenalty() &&
		(other.weights.HasMemory() || !c.weights.HasMemory())
}
