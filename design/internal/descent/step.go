package descent

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

// The schedule. Its numbers did best on random geometric graphs, power grids and roads.
const (
	// A step is usualStep long at a horizon of usualHorizon. It shrinks a little less than
	// in proportion to longer ones, over which a change of the weights compounds.
	usualStep, usualHorizon = 1.0 / 30, 30
	horizonPower            = 0.8
	// Steps grow over the first warmUpSteps, and fall like (1 − done)^annealingPower.
	warmUpSteps    = 50
	annealingPower = 1.5
	// The objective asks to settle in a share of the present rounds, which falls from the
	// first ambition to the last. Much ambition early on leads to poor local optima.
	firstAmbition, lastAmbition = 0.9, 0.7
)

const (
	// The losses are drawn anew after lossSteps. One block in perfectShare runs without
	// them, since losses damp some errors that perfect links do not.
	lossSteps    = 400
	perfectShare = 4

	// Over perfect links and with the limit kept, the rounds stop falling after stepsPerDirection
	// steps for each direction that a sensor has. The descent then ends, but not before it has
	// taken leastCappedSteps and spent cheapWork, the default work for 400 sensors.
	stepsPerDirection, leastCappedSteps = 4000, 3000
	cheapWork                           = 3.2e9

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
	entries, rounds := float64(d.lossy.Entries()), float64(d.horizon.rounds())
	work := entries*(rounds+5) + float64(d.space.Size())/2 + fixedWork
	if d.accuracy != nil {
		work += float64(d.accuracy.blocks()) * entries * (rounds/3 + 10)
	}
	return work
}

// stepShare is the share of the descent that a step makes.
func (d *descent) stepShare() float64 {
	share := d.stepWork() / d.Work
	if d.Effort == 0 || d.movesLimit() || d.Drop > 0 {
		return share
	}
	directions := float64(len(d.slopes)) / float64(d.Start.Sensors())
	steps := d.Effort * max(stepsPerDirection*directions, cheapWork/d.stepWork())
	return max(share, 1/max(steps, leastCappedSteps))
}

// step takes one step, when a share of the work is done.
func (d *descent) step(done float64) {
	if d.Drop > 0 && d.steps%lossSteps == 0 {
		d.lossy = d.iteration.pattern.WithLosses(d.Drop, d.random)
	}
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
	d.horizon.follow(level)
	d.space.Project(d.slopes, d.gradient)
	d.adam.step(d.slopes, d.stepLength(done))
	if d.accuracy != nil {
		d.balance.adjust(d.Plan, d.horizon.needed(), d.steadyStateError, d.stepWork()/d.Work)
		d.whiten(d.slopes)
	}
	d.space.Move(d.flat, d.slopes)
}

// evaluate runs all objectives side by side.
func (d *descent) evaluate(done float64) {
	d.iteration.load(d.flat)
	rounds := d.horizon.rounds()
	ambition := firstAmbition + done*(lastAmbition-firstAmbition)
	logRate := max(min(d.horizon.rate, 0), logSettled/d.horizon.length) / ambition

	var tasks []func()
	if d.accuracy != nil {
		// Two thirds of the settling rounds leave 1e-4 of the error unseen.
		tasks = append(tasks, func() { d.accuracy.evaluate(d.flat, 2*rounds/3+2) })
	}
	for b, s := range d.speeds {
		pattern := d.lossy
		if (d.steps*probeBlocks+b)%perfectShare == perfectShare-1 {
			pattern = d.iteration.pattern
		}
		tasks = append(tasks, func() { s.evaluate(pattern, d.iteration.weights, rounds, logRate, d.balance.peakPrice) })
	}
	threads := d.Threads
	if d.stepWork() < 2*fixedWork {
		threads = 1
	}
	parallel.For(threads, len(tasks), 1, func(_, task, _ int) { tasks[task]() })
}

func (d *descent) gatherGradient(level float64) {
	clear(d.gradient)
	for _, s := range d.speeds {
		for k, place := range d.iteration.places {
			d.gradient[place] += s.gradient[k] / probeBlocks
		}
	}
	if d.accuracy != nil && level < visibleLevel {
		d.steadyStateError = d.accuracy.largest
		vec.AddScaled(d.gradient, math.Exp(-d.balance.logSpeedPrice), d.accuracy.gradient)
	}
}

func (d *descent) stepLength(done float64) float64 {
	warmUp := min(1, float64(d.steps)/warmUpSteps)
	annealing := math.Pow(1-done, annealingPower)
	return usualStep * d.caution * warmUp * annealing * math.Pow(usualHorizon/max(d.horizon.length, usualHorizon/2), horizonPower)
}

// whiten shortens the steps that move the limit, so that each changes the residual
// by a small part of the present error.
func (d *descent) whiten(steps []float64) {
	allowed := residualStep * max(d.steadyStateError, smallestWhitening) * max(1, math.Exp(d.balance.logSpeedPrice-urgentPrice))
	for k, sensitivity := range d.space.Sensitivities {
		steps[k] *= allowed / math.Sqrt(allowed*allowed+sensitivity*sensitivity)
	}
}

// retreat returns to the last safe weights. If those blow up too, the horizon is too long for them.
func (d *descent) retreat() {
	if math.IsInf(d.safeLevel, 1) {
		d.horizon.length = max(1, d.horizon.length/2)
	} else {
		d.caution *= 0.8
	}
	copy(d.flat, d.safe)
	d.adam, d.safeLevel = newAdam(len(d.slopes)), math.Inf(1)
}
