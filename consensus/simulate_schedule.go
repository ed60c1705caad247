package consensus

import (
	"cmp"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

const (
	// With decreasing steps, the initial error falls like t^−stepPower. The
	// variance is then p²/(2p−1) = 4/3 times the least that 1/t steps can give.
	stepPower = 2
	// By default a run multiplies about this many weights by states, at most.
	defaultWork = 4e9
	// A round with drops or noise costs about randomWork plain ones.
	randomWork = 4
	// Held values can slow weights far more than by 1/q. A run that ends at the limit
	// by itself may take holdAllowance times the rounds.
	holdAllowance = 10
	// The steps stay level until at most this share of the first error is left.
	levelShare = 0.1
	// Under a critically damped momentum, a small step α removes α·smallStepGap·gap of
	// the slowest error, not α·gap.
	smallStepGap = 0.5
	// nominalGap stands in for 1 − rate where the rate is not below 1.
	nominalGap = 0.1
)

// steps is the sequence αₜ = first/(1 + decay·max(0, t − level)).
type steps struct{ first, decay, level float64 }

func (s steps) at(t int) float64 { return s.first / (1 + s.decay*max(0, float64(t)-s.level)) }

// chooseSteps gives αₜ → stepPower/(gap·t), a stochastic approximation (Robbins and
// Monro, 1951). Steps of 1/t would shrink the slowest error only like t^−gap.
// Falling steps add up only like log t, too slowly to carry news across a network, so
// they stay level until the first error is down to the size of the faults.
//
// Drops feed a sensor's variance back with the factor α²·(drop/q)·Σⱼpᵢⱼ², and a
// chain of sensors adds that up over about 1/(α√gap) rounds. The first step keeps
// the product below 1. With memory the rounds are about 1/(α·damping).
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
	gap, allowed := r.gap(), math.Sqrt(r.gap())
	if r.lag != nil {
		gap, allowed = gap*smallStepGap, min(allowed, r.damping()*smallStepGap)
	}
	first := min(1, allowed/(squares*r.Drop/(1-r.Drop)))
	level := r.pace.roundsToShrink(r.faultShare()) / first
	return steps{first: first, decay: first * gap / stepPower, level: level}
}

// faultShare is roughly the deviation of a message as a share of the first error,
// kept between rounds.Settled and levelShare.
func (r *simulator) faultShare() float64 {
	share := math.Sqrt(r.Drop)
	if r.Noise > 0 {
		share += r.Noise / r.record.Errors[0]
	}
	return min(levelShare, max(rounds.Settled, share))
}

// plannedRounds is by default a hundred time constants, within a bound on the work.
func (r *simulator) plannedRounds() int {
	if r.Rounds > 0 {
		return r.Rounds
	}
	rounds := max(1000, 100/(r.gap()*r.record.steps.first))
	switch {
	case r.states.Holds() && r.canArrive():
		rounds *= holdAllowance * r.slowdown()
	case r.states.Holds():
		rounds *= r.slowdown()
	case !r.random() && r.contracts():
		rounds += float64(r.weights.Sensors()) // the rate need not show until a message has crossed the network
	}
	return int(min(rounds, float64(r.affordableRounds())))
}

func (r *simulator) affordableRounds() int {
	work := float64((r.weights.Sensors() + r.weights.Links()) * r.states.Columns)
	if r.random() {
		work *= randomWork
	}
	return int(min(1e6, max(100, defaultWork/work)))
}

// disturbance is the size of what the weights have to remove: the first error, the
// noise or, failing both, rounding.
func (r *simulator) disturbance() float64 { return max(r.record.Errors[0], r.Noise, r.tolerance()) }

// tolerance is the error that counts as having reached the limit. Rounding adds
// up over 1/gap rounds, and momentum carries each rounding on.
func (r *simulator) tolerance() float64 {
	size := vec.MaxAbs(r.limit)
	if size == 0 || r.weights.Anchors() == 0 {
		size = max(size, r.record.Errors[0])
	}
	return size * min(loosestArrival, max(tightestArrival, roundingPerRound/(r.gap()*r.damping())))
}

// ceiling is the error that counts as divergence. A run that is bound to converge
// may grow for a while, by any factor, and any other by the peak of perfect rounds.
func (r *simulator) ceiling() float64 {
	stable := r.Channel.IsPerfect()
	if r.decreasing() {
		stable = r.lag == nil
	}
	if r.contracts() && stable {
		return largestError
	}
	size := max(vec.MaxAbs(r.states.Now), vec.MaxAbs(r.limit), r.Noise)
	return min(largestError, size*r.pace.peak*divergentGrowth)
}

// lossesDiverge reports whether held values, or faults with memory, make the error grow
// geometrically: it has left behind all that perfect links can cause, and the largest
// error of each quarter of the run is steadyGrowth times that of the one before.
func (r *simulator) lossesDiverge() bool {
	s := r.record
	mayDiverge := r.states.Holds() || r.lag != nil && r.random()
	if !mayDiverge || float64(s.Rounds) < r.pace.rounds || s.Errors[s.Rounds] <= largeTransient*r.pace.peak*r.disturbance() {
		return false
	}
	before := 0.0
	for quarter := range slices.Chunk(s.Errors[len(s.Errors)%4:], max(1, len(s.Errors)/4)) {
		largest := slices.Max(quarter)
		if largest < steadyGrowth*before {
			return false
		}
		before = largest
	}
	return true
}

// slowdown is about the factor on the rounds that held values bring.
func (r *simulator) slowdown() float64 {
	c := r.Channel
	factor := (1/(1-c.Drop) + float64(c.Delay)/2 + c.Drop*max(c.Burst-1, 0)) / cmp.Or(c.Awake, 1)
	if c.Delivery != nil {
		factor *= holdAllowance
	}
	return factor
}
