package consensus

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// setOwnTerms replaces sensor i's state of the round before, in next, by what its own
// two states add to the next one at the step α.
//
// A lag weight is a momentum −lag·(x − x of the round before), beside the weight
// self + lag on x. The step leaves the momentum whole, as in the stochastic heavy ball
// (Gadat, Panloup and Saadane, 2018): scaled down, it would leave the network as slow as
// it is without memory. Only one of 1 or more is scaled, since it is unstable alone.
func (r *simulator) setOwnTerms(next []float64, i int, step float64) {
	present := 1 - step + step*r.weights.SelfWeights()[i]
	if r.lag == nil {
		clear(next)
	} else {
		earlier := r.lag[i]
		if math.Abs(earlier) >= 1 {
			earlier *= step
		}
		present += step*r.lag[i] - earlier
		for j := range next {
			next[j] *= earlier
		}
	}
	vec.AddScaled(next, present, r.row(r.now, r.weights.Anchors()+i))
}

// lastMove is the largest term lagᵢ·(xᵢ − xᵢ of the round before). States with memory
// can pass through the limit, and stay there only once this is small too.
func (r *simulator) lastMove() (largest float64) {
	for i, lag := range r.lag {
		own := r.weights.Anchors() + i
		for j, earlier := range r.row(r.next, own) {
			largest = max(largest, math.Abs(lag*(r.row(r.now, own)[j]-earlier)))
		}
	}
	return largest
}

// damping is the share of a sensor's move that a round takes away, 1 − |lag| at the
// least, but no less than the gap. Momentum adds up a disturbance over 1/damping rounds.
func (r *simulator) damping() float64 {
	if r.lag == nil {
		return 1
	}
	return max(r.gap(), 1-vec.MaxAbs(r.lag))
}
