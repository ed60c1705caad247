package descent

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// The price of speed stays within e^±priceRange of that of accuracy.
	priceRange = 9
	// The constraints are aimed at with these margins, since the steps are noisy.
	roundsMargin, errorMargin = 0.99, 0.98

	// Above wantedPeak the price of the peak doubles at each verdict, from
	// firstPeakPrice. Below calmPeak it halves.
	wantedPeak, calmPeak = 17, 14
	firstPeakPrice       = 0.5
)

// balance holds the prices that weigh the objectives against each other. They are
// multipliers, which rise while their constraint is broken. Verdicts correct the
// estimates by which they do.
type balance struct {
	logSpeedPrice float64
	peakPrice     float64
	levelBias     float64 // the true log‖Pᵗ‖∞ less the probes' estimate
	errorBias     float64 // the true log error less the estimate
}

// adjust moves the price of speed after a step.
func (b *balance) adjust(p *Plan, level, estimatedError float64) {
	excess := level + b.levelBias - logSettled/roundsMargin
	if p.Rounds == 0 {
		excess = 5 * (math.Log(errorMargin*p.Error/estimatedError) - b.errorBias)
	}
	b.logSpeedPrice = clamp(b.logSpeedPrice+kGain*clamp(excess, 1), priceRange)
}

// learn takes a verdict, beside the estimates for the same weights.
func (b *balance) learn(v Verdict, h *horizon, estimatedError float64) {
	if !vec.Finite(v.Rounds) {
		return
	}
	b.levelBias = clamp(logSettled*h.length/max(v.Rounds, 1)-h.level(), 5)
	if v.Error > smallestError && vec.Finite(v.Error) {
		b.errorBias = math.Log(v.Error / estimatedError)
	}
	switch {
	case v.Peak > wantedPeak:
		b.peakPrice = min(max(firstPeakPrice, 2*b.peakPrice), kPeak)
	case v.Peak < calmPeak:
		b.peakPrice /= 2
	}
}

// clamp brings v within ±bound.
func clamp(v, bound float64) float64 { return max(-bound, min(v, bound)) }
