package descent

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

const (
	// The logarithm of the price of speed moves by at most priceStep in a step, once its
	// constraint is off by the share fullExcess. It stays within ±priceRange.
	priceStep, fullExcess = 0.03, 0.15
	priceRange            = 9
	// A descent begins within ±firstPriceRange, since its first steps are too long for an extreme price.
	firstPriceRange = 3
	// The constraints are aimed at with these margins, since the steps are noisy.
	roundsMargin, errorMargin, noiseMargin = 0.98, 0.98, 0.99

	// The logarithm of a moving limit on the error may travel limitRange over the whole work,
	// but lead the error by only limitLead. From an exact start it begins at firstLimit.
	limitRange, limitLead = 15, 0.4
	firstLimit            = 1e-3

	// The logarithm of a price also rises at once with the excess, by a stiffness, up to mostStiffening.
	errorStiffness, noiseStiffness, mostStiffening = 2, 6, 3
	// The price of noise begins at e^firstNoisePrice, and moves at noisePace of the others' pace.
	firstNoisePrice, noisePace = 1, 0.5
	// Above highPeak the price of the peak doubles at each verdict, within its bounds.
	// Below lowPeak it halves.
	highPeak, lowPeak             = 0.85 * rounds.ModeratePeak, 0.7 * rounds.ModeratePeak
	leastPeakPrice, mostPeakPrice = 0.5, 4
)

// Prices weigh the objectives against each other. They are multipliers, which rise while
// their constraint is broken. The zero value is ready.
type Prices struct {
	logSpeed, logSafety, logNoise float64
	peak                          float64
	noiseBias                     float64 // the logarithm of the true noise gain over its estimate
}

// balance moves the prices. Verdicts correct the estimates by which it does.
type balance struct {
	*Prices
	logLimit float64 // of the error
	// The biases are the logarithms of the true figures over their estimates.
	roundsBias, errorBias float64
}

// augmented is a price with a term for the present excess, as in an augmented Lagrangian.
// Without that the price and the weights chase each other round a cycle.
func augmented(logPrice, stiffening float64) float64 {
	return math.Exp(logPrice + clamp(stiffening, mostStiffening))
}

// move changes the logarithm of a price, by how far its constraint is broken.
func move(logPrice *float64, excess float64) {
	*logPrice = clamp(*logPrice+priceStep*clamp(excess/fullExcess, 1), priceRange)
}

// adjust moves the price of speed after a step, by its estimates of the rounds and the
// error. spent is the step's share of the work.
func (b *balance) adjust(p *Plan, rounds, steadyStateError, spent float64) {
	logError := math.Log(steadyStateError) + b.errorBias
	if p.Rounds > 0 {
		b.moveLimit(math.Log(rounds/(roundsMargin*float64(p.Rounds)))+b.roundsBias, logError, spent)
	} else {
		b.logLimit = math.Log(errorMargin * p.Error)
	}
	move(&b.logSpeed, b.logLimit-logError)
}

// moveLimit serves a bound on the rounds through a limit on the error, which rises slowly
// while there are too many. A price on the rounds alone would give up all accuracy
// before the descent had the time to find speed elsewhere.
func (b *balance) moveLimit(excessRounds, logError, spent float64) {
	b.logLimit += limitRange * spent * clamp(excessRounds/fullExcess, 1)
	b.logLimit = min(max(b.logLimit, logError-limitLead), max(logError+limitLead, math.Log(firstLimit)))
}

// learn takes a verdict, beside the estimates for the same weights.
func (b *balance) learn(v Verdict, rounds, steadyStateError, noise float64) {
	if !vec.Finite(v.Rounds) {
		return
	}
	if vec.Finite(rounds) {
		b.roundsBias = clamp(math.Log(v.Rounds/rounds), 1)
	}
	if v.Error > smallestError && vec.Finite(v.Error) {
		b.errorBias = math.Log(v.Error / steadyStateError)
	}
	if v.Noise > 0 && noise > 0 {
		b.noiseBias = clamp(math.Log(v.Noise/noise), 1)
	}
	switch {
	case v.Peak > highPeak:
		b.peak = min(max(2*b.peak, leastPeakPrice), mostPeakPrice)
	case v.Peak < lowPeak:
		b.peak /= 2
	}
}

// clamp brings v within ±bound.
func clamp(v, bound float64) float64 { return max(-bound, min(v, bound)) }
