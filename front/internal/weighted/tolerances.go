package weighted

import "github.com/hdc/hdc/front/internal/designer"

const (
	// EpsilonRounding is how far ε = 1 − 1/gain may pass a bound and still meet
	// it: gains are raised by what rounding may have lost.
	EpsilonRounding = 1e-13
	// sameShare is the relative difference below which two gains, or two costs,
	// are a tie. It is above the error of the sparse solves that give them.
	sameShare = 1e-9
	// lowPrice is the share of ‖W‖ below which a price that the backend cannot
	// certify draws a warning rather than failing a search.
	lowPrice = 2e-5
	// limitedFirstPrice is the share of ‖W‖ from which a descent starts under limits. Kept sums
	// make a link worth up to 2‖W‖, and the first price that is tried lies well above that.
	limitedFirstPrice = 100
	// fallingShare is the most of the cost that may remain after a step down in
	// price for the cost to count as still falling.
	fallingShare = 0.8
	// mostSweeps is far above what policy iteration needs, and ends one that an
	// inexact backend keeps going.
	mostSweeps = 1000
	// Between sweeps, z may miss each row's equation by slackShare of what the sweep saved
	// on average, up to loosestSlack·λ. That limit shrinks by slackDecay in every sweep, so
	// that the error of z cannot keep rows changing.
	slackShare, loosestSlack, slackDecay = 0.1, 0.1, 0.9
	// proofSweeps ends a value iteration from below, which creeps where sensors
	// can copy each other.
	proofSweeps = 30
	// mostGain is the gain up to which a cost is proved out of reach. It amplifies
	// the last bit of W to the default tolerance.
	mostGain = 1e10
	// mostExactGain is that for an exact design. As in the plain norm, ε beyond
	// 1 − 1e-7 does not make a target exact.
	mostExactGain = 1e7
)

// costNoise is the difference in cost that counts as none. It is above the noise
// in δ, which the gain magnifies.
func costNoise(t designer.Tolerances) float64 { return 100 * t.Noise }

// smallPrice is the price below which only gains in the thousands could move the
// cost by the tolerance. A search goes lower only while the cost keeps falling.
func smallPrice(t designer.Tolerances) float64 { return t.Tol / 1000 }

// leastPrice is the price that is lost in the rounding of the residuals.
func leastPrice(t designer.Tolerances) float64 { return t.Noise / 10 }

// proofPrice is the price of a proof that a cost is out of reach. Times mostGain it
// takes little from the bound, yet it is above the rounding in Gᵀy.
func proofPrice(t designer.Tolerances) float64 { return 1e-14 * t.Unit }

// notablePrice is the price above which one that is not certified draws a warning.
// Below it, little cost was left to gain.
func notablePrice(t designer.Tolerances) float64 { return t.Tol / 100 }

// fitTol is the accuracy to ask of a backend at a price λ.
func fitTol(t designer.Tolerances, price float64) float64 {
	// A gap g in the fits moves z by a share g/λ.
	wanted := 1e-5 * price
	// The columns differ in size by up to ‖W‖/λ, which magnifies rounding as much.
	attainable := 1e-13 * t.Unit * (t.Unit / price)
	return min(max(wanted, attainable), t.Tol/2)
}

// tie is by how much a new row must beat the present one, so that policy iteration
// cannot cycle: a tenth of the tolerance, on z's share and in W's units, plus the
// rounding in a sum of the given size.
func tie(t designer.Tolerances, price, size float64) float64 {
	return min(t.RelTol/10*price, t.Tol/10) + 1e-14*size
}

// finalSlack is how far z may miss each row's equation at the end: well within a tie.
func finalSlack(t designer.Tolerances, price float64) float64 { return tie(t, price, t.Unit) / 8 }

// drift is the share by which zⱼ may move before j's listeners are solved again:
// far below the tolerance, but above the error of evaluating z.
func drift(t designer.Tolerances) float64 { return max(t.RelTol/1000, 1e-13) }

// The shortcut to an exact design.
const (
	// leastForGuess is the number of sensors below which a descent is quick anyway.
	leastForGuess = 1000
	// A cost is estimated from one sensor in sampleStride, but from no more than about
	// mostSamples.
	sampleStride, mostSamples = 48, 1000
	// An estimate from the gains of plain averaging is too high by about estimateBias, and
	// one from an optimum's gains by at most about estimateMargin.
	estimateBias, estimateMargin = 5, 4
	// The cost after a first sweep is above the optimum's by at most about sweepMargin.
	sweepMargin = 1.25
	// doublings ends the doubling of a guess that is too low.
	doublings = 4
	// leastLeak is the weight that must leave a group of sensors to count as more than rounding.
	leastLeak = 1e-7
)

// Tall fits.
const (
	// A fit is tall if it has tallRatio times the rows of its summary.
	tallRatio = 3
	// mostLargeRows bounds the rows that a summary keeps for their size alone.
	mostLargeRows = 12
	// emptyRow is the share of the largest |wₖ| that the rows left out of a fit may add
	// up to: less than its rounding.
	emptyRow = 0x1p-54
)
