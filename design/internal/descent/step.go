package descent

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// The schedule. Its numbers did best on random geometric graphs, power grids and roads.
const (
	// A step is usualStep long at a horizon of usualHorizon. It shrinks a little less than
	// in proportion to longer ones, over which a change of the weights compounds.
	usualStep, usualHorizon = 1.0 / 20, 30
	horizonPower            = 0.8
	// That is for a sensor with up to usualDirections. Faults make the slopes noisier, and the steps shorter.
	usualDirections, faultyStep = 8, 0.7
	// The directions are aligned at firstAlignment, and whenever the steps have grown by a factor,
	// on the slopes of one step in stepsPerSample.
	firstAlignment, alignmentGrowth, stepsPerSample = 60, 2.5, 4
	// Steps grow over the first warmUpSteps, and fall like (1 − done)^annealingPower.
	warmUpSteps    = 20
	annealingPower = 1.5
	// The objective asks to settle in a share of the present rounds, which falls from the
	// first ambition to the last. Much ambition early on leads to poor local optima.
	firstAmbition, lastAmbition = 0.8, 0.65
)

const (
	// A subset of the faults counts for subsetShare, unless the weights are slower on it than on the whole.
	subsetShare = 0.3
	// From threadedWork on, a step's objectives repay a goroutine each.
	threadedWork = 40_000

	// fixedWork is what a step is charged for its fixed costs.
	fixedWork = 10_000

	// A step of length 1 may change the residual by residualStep times the present error.
	// From a price of speed of e^urgentPrice on, it may do more.
	residualStep = 3
	urgentPrice  = 4
	// Unless the error shrinks to e^visibleLevel within the horizon, the limit cannot be seen.
	visibleLevel = -3
	// blowUp is the rise of the level after which the descent retreats.
	blowUp = 10
)

// stepWork counts the unrolled rounds, and the work on each weight and direction.
func (d *descent) stepWork() float64 {
	entries, rounds := float64(d.iteration.pattern.Entries()), float64(d.horizon.rounds())
	work := entries*(rounds+5) + float64(d.space.Size())/4 + fixedWork
	if d.accuracy != nil {
		work += float64(d.accuracy.blocks()) * entries * (rounds/3 + 10)
	}
	return work
}

// step takes one step, when a share of the work is done.
func (d *descent) step(done float64) {
	d.chooseTracks()
	d.steps++
	d.evaluate(done)
	level := d.speeds[0].level
	d.gatherGradient(level)
	if !(level < max(d.safeLevel, 0)+blowUp) || !vec.Finite(vec.MaxAbs(d.gradient)) {
		d.retreat()
		return
	}
	if level < max(d.safeLevel, 0) {
		copy(d.safe, d.flat)
		d.safeLevel = level
	}
	for b, t := range d.running {
		t.horizon.follow(d.speeds[b].level)
	}
	d.movePrices()

	d.space.Project(d.slopes, d.gradient)
	if d.steps%stepsPerSample == 0 {
		d.aligner.See(d.slopes)
	}
	d.adam.step(d.slopes, d.stepLength(done))
	if d.accuracy != nil {
		d.whiten(d.slopes)
	}
	floats.Mul(d.slopes, d.shares)
	d.space.Move(d.flat, d.slopes)
	if d.steps >= d.nextAlignment {
		d.aligner.Align(d.adam.mean, d.adam.square, 1-d.adam.squareBias)
		d.nextAlignment = int(alignmentGrowth * float64(d.steps))
	}
}

func (d *descent) stepLength(done float64) float64 {
	warmUp := min(1, float64(d.steps)/warmUpSteps)
	annealing := math.Pow(1-done, annealingPower)
	length := usualStep * d.caution * warmUp * annealing * math.Pow(usualHorizon/max(d.horizon.length, usualHorizon/2), horizonPower)
	if !d.Channel.IsPerfect() {
		length *= faultyStep
	}
	return length
}

// whiten shortens the steps that move the limit, so that each changes the residual
// by a small part of the present error.
func (d *descent) whiten(steps []float64) {
	allowed := residualStep * max(d.steadyStateError, smallestWhitening) * max(1, math.Exp(d.balance.logSpeed-urgentPrice))
	for k, sensitivity := range d.space.Sensitivities {
		steps[k] *= allowed / math.Sqrt(allowed*allowed+sensitivity*sensitivity)
	}
}

// retreat returns to the last safe weights. If those blow up too, the horizon is too long for them.
func (d *descent) retreat() {
	if math.IsInf(d.safeLevel, 1) {
		for _, t := range d.tracks {
			t.horizon.length = max(1, t.horizon.length/2)
		}
	} else {
		d.caution *= 0.8
	}
	copy(d.flat, d.safe)
	d.adam, d.safeLevel = newAdam(len(d.slopes)), math.Inf(1)
}
