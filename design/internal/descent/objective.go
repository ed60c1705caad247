package descent

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

// evaluate runs all objectives side by side.
func (d *descent) evaluate(done float64) {
	d.iteration.load(d.flat)
	ambition := firstAmbition + done*(lastAmbition-firstAmbition)
	var tasks []func()
	for b, t := range d.running {
		logRate := max(min(t.horizon.rate, 0), logSettled/t.horizon.length) / ambition
		tasks = append(tasks, func() {
			d.speeds[b].evaluate(t.pattern, d.iteration.weights, t.horizon.rounds(), logRate, d.balance.peak)
		})
	}
	// The other objectives run on the perfect channel.
	rounds := d.tracks[len(d.tracks)-1].horizon.rounds()
	if d.accuracy != nil {
		// Two thirds of the settling rounds leave 1e-4 of the error unseen.
		tasks = append(tasks, func() { d.accuracy.evaluate(d.flat, 2*rounds/3+2) })
	}
	if d.safety != nil {
		tasks = append(tasks, func() { d.safety.evaluate(d.iteration, rounds) })
	}
	if d.noise != nil {
		// Half of them leave 1e-6 of the variance.
		tasks = append(tasks, func() { d.noise.evaluate(d.flat, rounds/2+2) })
	}
	threads := d.Threads
	if d.stepWork() < threadedWork {
		threads = 1
	}
	parallel.For(threads, len(tasks), 1, func(_, task, _ int) { tasks[task]() })
}

// gatherGradient adds the objectives' gradients up, each at its price.
func (d *descent) gatherGradient(level float64) {
	clear(d.gradient)
	add := func(share float64, byEntry []float64) {
		for k, place := range d.iteration.places {
			d.gradient[place] += share * byEntry[k]
		}
	}
	for b, t := range d.running {
		if t.horizon.needed() < d.horizon.needed() {
			add(subsetShare, d.speeds[b].gradient)
		} else {
			add(1, d.speeds[b].gradient)
		}
	}
	if d.safety != nil {
		add(math.Exp(d.balance.logSafety), d.safety.gradient)
	}
	if d.noise != nil {
		vec.AddScaled(d.gradient, augmented(firstNoisePrice+d.balance.logNoise, noiseStiffness*d.noiseExcess()), d.noise.gradient)
	}
	if d.accuracy != nil && level < visibleLevel {
		d.steadyStateError = d.accuracy.largest
		excess := math.Log(d.steadyStateError) + d.balance.errorBias - d.balance.logLimit
		vec.AddScaled(d.gradient, augmented(-d.balance.logSpeed, errorStiffness*excess), d.accuracy.gradient)
	}
}

// movePrices raises those whose constraint is broken, and lowers the others.
func (d *descent) movePrices() {
	if d.safety != nil {
		move(&d.balance.logSafety, d.safety.excess)
	}
	if d.noise != nil {
		move(&d.balance.logNoise, noisePace*clamp(d.noiseExcess(), fullExcess))
	}
	if d.accuracy != nil {
		d.balance.adjust(d.Plan, d.horizon.needed(), d.steadyStateError, d.stepWork()/d.Work)
	}
}

// noiseExcess is the logarithm of the estimated noise gain over its cap.
func (d *descent) noiseExcess() float64 {
	return math.Log(max(d.noise.gain(), smallestError)/(noiseMargin*d.MaxNoise)) + d.balance.noiseBias
}
