package rounds

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// wholeRoundSlack keeps rounding from adding a round to a count that is whole.
	wholeRoundSlack = 1e-9
	// A norm must have fallen to clearDecay of itself for its rate to be extrapolated.
	clearDecay = 0.9
)

// Left is the rounds, with their fraction, until an error of some size has settled, if
// each multiplies it by e^logRate. It is +Inf unless the error falls.
func Left(size, logRate float64) float64 {
	if !(logRate < 0) || !vec.Finite(size) {
		return math.Inf(1)
	}
	return math.Log(Settled/size) / logRate
}

// At is the whole rounds in which an error settles, at a factor in each.
func At(factor float64) float64 { return math.Ceil(Left(1, math.Log(factor)) - wholeRoundSlack) }

// Decay is the size of an error after each round, from round 0.
type Decay []float64

// Rate is the factor on the error in each of the last third of the rounds. It is 1
// unless the error clearly fell, in that third and from its start.
func (d Decay) Rate() float64 {
	last := len(d) - 1
	first := last - max(1, last/3)
	if first < 0 || !(d[last] < clearDecay*min(d[first], d[0])) {
		return 1
	}
	return math.Pow(d[last]/d[first], 1/float64(last-first))
}

// Extrapolate gives the whole rounds to settle, if the error goes on falling at a rate.
func (d Decay) Extrapolate(rate float64) float64 {
	last := len(d) - 1
	return float64(last) + max(1, math.Ceil(Left(d[last], math.Log(rate))))
}

// Crossing is when an error settled that was above [Settled] before some round, and
// within it after. Its fraction tells apart weights that need the same whole rounds.
func Crossing(round int, before, after float64) float64 {
	if after == 0 {
		return float64(round)
	}
	return float64(round) - 1 + min(1, Left(before, math.Log(after/before)))
}
