package consensus

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// With decreasing steps, the initial error falls like t^−stepPower. The
	// variance is then p²/(2p−1) = 4/3 times the least that 1/t steps can give.
	stepPower = 2
	// By default a run multiplies about this many weights by states, at most.
	defaultWork = 4e9
	// A round with drops or noise costs about randomWork plain ones.
	randomWork = 4
	// nominalGap stands in for 1 − rate where the rate is not below 1.
	nominalGap = 0.1
)

// steps is the sequence αₜ = first/(1 + decay·t).
type steps struct{ first, decay float64 }

func (s steps) at(t int) float64 { return s.first / (1 + s.decay*float64(t)) }

func (r *simulator) contracts() bool { return r.record.Rate < 1-radiusMargin }

// gap is 1 − rate, the share of the slowest error that a full step removes.
// Where there is none, it is a nominal value.
func (r *simulator) gap() float64 {
	if !r.contracts() {
		return nominalGap
	}
	return 1 - r.record.Rate
}

// chooseSteps gives αₜ → stepPower/(gap·t), a stochastic approximation (Robbins and
// Monro, 1951). Steps of 1/t would shrink the slowest error only like t^−gap.
//
// Drops feed a sensor's variance back with the factor α²·(drop/q)·Σⱼpᵢⱼ², and a
// chain of sensors adds that up over about 1/(α√gap) rounds. The first step keeps
// the product below 1.
func (r *simulator) chooseSteps() steps {
	if !r.decreasing() {
		return steps{first: 1}
	}
	w, squares := r.weights, 0.0
	for i := range w.Sensors() {
		sum := 0.0
		for at, weight := range w.LinkWeights(i) {
			if int(w.Hears(i)[at]) >= w.Anchors() {
				sum += weight * weight
			}
		}
		squares = max(squares, min(sum, largestState))
	}
	first := min(1, math.Sqrt(r.gap())/(squares*r.Drop/(1-r.Drop)))
	return steps{first, first * r.gap() / stepPower}
}

// plannedRounds is by default a hundred time constants, within a bound on the work.
func (r *simulator) plannedRounds() int {
	if r.Rounds > 0 {
		return r.Rounds
	}
	m := r.weights.Sensors()
	rounds := max(1000, 100/(r.gap()*r.record.steps.first))
	work := float64((m + r.weights.Links()) * r.columns)
	if r.random() {
		work *= randomWork
	} else if r.contracts() {
		rounds += float64(m) // the rate need not show until a message has crossed the network
	}
	return int(min(rounds, 1e6, max(100, defaultWork/work)))
}

// tolerance is the error that counts as having reached the limit. Rounding adds
// up over 1/gap rounds.
func (r *simulator) tolerance() float64 {
	size := vec.MaxAbs(r.limit)
	if size == 0 || r.weights.Anchors() == 0 {
		size = max(size, r.record.Errors[0])
	}
	return size * min(loosestArrival, max(tightestArrival, roundingPerRound/r.gap()))
}

// ceiling is the error that counts as divergence. A run that is bound to converge
// may grow for a while, by any factor.
func (r *simulator) ceiling() float64 {
	if r.contracts() && (r.Drop == 0 || r.decreasing()) {
		return largestError
	}
	return min(largestError, divergentGrowth*max(vec.MaxAbs(r.now), vec.MaxAbs(r.limit), r.Noise))
}
