package descent

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/hdc/hdc/design/internal/freedom"
	"github.com/hdc/hdc/design/internal/unroll"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

const (
	// probeBlocks is fixed, so that the result does not depend on the threads.
	probeBlocks = 2
	// The steps grow to their full length over the first warmUpSteps.
	warmUpSteps = 50
	// The losses are drawn anew after lossSteps.
	lossSteps = 400
	// smallestWork is what a step is charged for its fixed costs, and the least that
	// is worth spreading over goroutines.
	smallestWork = 10_000
)

// verdictTimes are the shares of the work at which the weights are judged. They crowd
// toward the end, where the steps are short and the best weights are found.
var verdictTimes = []float64{0.04, 0.1, 0.17, 0.25, 0.33, 0.41, 0.5, 0.58, 0.66, 0.73, 0.8, 0.86, 0.91, 0.95, 0.98, 1}

type descent struct {
	*Plan
	space     *freedom.Space
	iteration *iteration
	lossy     *unroll.Pattern // the iteration's pattern, with the plan's losses
	speeds    []*speed
	accuracy  *accuracy // nil while the limit stays
	adam      *adam
	horizon   horizon
	balance   balance
	random    *rand.Rand

	flat, safe       []float64 // the weights, and the last that did not overflow
	gradient, slopes []float64
	steps            int
	caution          float64 // the share of the usual step that is taken
}

// Run descends until the work is spent. It fails if ctx ends, or the judge fails; the
// weights that it has reached by then are judged first if they can be.
func Run(ctx context.Context, plan Plan) error {
	d, err := newDescent(ctx, &plan)
	if err != nil {
		return err
	}
	spent := 0.0
	for _, until := range verdictTimes {
		if spent >= until*d.Work {
			continue
		}
		for spent < until*d.Work && ctx.Err() == nil {
			d.step(spent / d.Work)
			spent += d.stepWork()
			d.Progress(min(1, spent/d.Work))
		}
		verdict, err := d.Judge(d.space.Weights(d.flat))
		if err != nil {
			return err
		}
		if debug {
			fmt.Fprintf(os.Stderr, "  %.2f steps %d T %.1f level %.1f: %.1f rounds peak %.1f err %.3g (est %.3g) price %.1f pk %.1f\n", until, d.steps, d.horizon.length, d.horizon.level(), verdict.Rounds, verdict.Peak, verdict.Error, d.estimatedError(), d.balance.logSpeedPrice, d.balance.peakPrice)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		d.balance.learn(verdict, &d.horizon, d.estimatedError())
	}
	return nil
}

func newDescent(ctx context.Context, p *Plan) (*descent, error) {
	space, err := freedom.New(ctx, p.Start, freedom.Options{
		Values: p.Values, Sketched: p.Sketched, KeepsSums: p.KeepsSums, Exact: !p.movesLimit(), Threads: p.Threads,
	})
	if err != nil {
		return nil, err
	}
	d := &descent{
		Plan: p, space: space, iteration: newIteration(space.Layout), adam: newAdam(len(space.Sensitivities)),
		horizon: firstHorizonOf(p), random: rand.New(rand.NewPCG(p.Seed, 0)),
		flat: space.Flatten(p.Start), slopes: make([]float64, len(space.Sensitivities)), caution: 1,
	}
	d.safe, d.gradient, d.lossy = slices.Clone(d.flat), make([]float64, len(d.flat)), d.iteration.pattern
	for b := range uint64(probeBlocks) {
		d.speeds = append(d.speeds, newSpeed(p.Start.Sensors(), d.lossy.Entries(), rand.New(rand.NewPCG(p.Seed, 1+b))))
	}
	if p.movesLimit() {
		d.accuracy = newAccuracy(space.Layout, p.Values, d.iteration)
	}
	return d, nil
}

func firstHorizonOf(p *Plan) horizon {
	h := horizon{length: firstHorizon, longest: max(firstHorizon, LongestHorizon(p.Start.Network, p.Work))}
	switch {
	case p.Rounds > 0:
		h.length, h.fixed = min(float64(p.Rounds), h.longest), true
	case vec.Finite(p.StartRounds):
		h.length = max(1, min(p.StartRounds, h.longest, kFirst))
	}
	h.rate = logSettled / max(1, p.StartRounds)
	return h
}

func (d *descent) estimatedError() float64 {
	if d.accuracy == nil {
		return smallestError
	}
	return d.accuracy.largest
}

// stepWork counts the unrolled rounds, and the work on each weight and direction.
func (d *descent) stepWork() float64 {
	entries := d.lossy.Entries()
	work := entries*(d.horizon.rounds()+5) + d.space.Size()/2 + smallestWork
	if d.accuracy != nil {
		work += d.accuracy.blocks() * entries * (d.horizon.rounds()/3 + 10)
	}
	return float64(work)
}

// step takes one step, when a share of the work is done.
func (d *descent) step(done float64) {
	if d.Drop > 0 && d.steps%lossSteps == 0 {
		d.lossy = d.iteration.pattern.WithLosses(d.Drop, d.random)
	}
	d.steps++
	level := d.findGradient()
	if !vec.Finite(level) || !vec.Finite(vec.MaxAbs(d.gradient)) {
		d.retreat()
		return
	}
	copy(d.safe, d.flat)
	d.horizon.follow(level)
	d.space.Project(d.slopes, d.gradient)
	d.adam.step(d.slopes, d.stepLength(done))
	if d.accuracy != nil {
		d.balance.adjust(d.Plan, d.horizon.level(), d.estimatedError())
		d.whiten(d.slopes)
	}
	d.space.Move(d.flat, d.slopes)
}

// findGradient evaluates all objectives, and returns the probes' mean level.
func (d *descent) findGradient() (level float64) {
	d.iteration.load(d.flat)
	threads := d.Threads
	if d.stepWork() < 2*smallestWork {
		threads = 1
	}
	tasks := len(d.speeds)
	if d.accuracy != nil {
		tasks++
	}
	parallel.For(threads, tasks, 1, func(_, task, _ int) {
		if block := tasks - 1 - task; block < len(d.speeds) {
			d.speeds[block].evaluate(d.lossy, d.iteration.weights, &d.horizon, d.balance.peakPrice)
		} else {
			// Two thirds of the settling rounds leave 1e-4 of the error unseen.
			d.accuracy.evaluate(d.flat, 2*d.horizon.rounds()/3+2)
		}
	})
	clear(d.gradient)
	for _, s := range d.speeds {
		level += s.level / probeBlocks
		for k, place := range d.iteration.places {
			d.gradient[place] += s.gradient[k] / probeBlocks
		}
	}
	if d.accuracy != nil {
		vec.AddScaled(d.gradient, 10*math.Exp(-d.balance.logSpeedPrice), d.accuracy.gradient)
	}
	return level
}

// stepLength falls with the horizon, since a change of the weights compounds over
// it, and to zero as the work runs out.
func (d *descent) stepLength(done float64) float64 {
	warmUp := min(1, float64(d.steps)/warmUpSteps)
	l := kLR * d.caution * warmUp * math.Pow(1-done, kAnneal) / 30 * math.Pow(30/max(d.horizon.length, 10), kPow)
	if d.accuracy != nil {
		l *= kInex
	}
	return l
}

// whiten shortens the steps that move the limit, so that each changes the residual
// by a small part of the present error.
func (d *descent) whiten(steps []float64) {
	allowed := kWhite * max(d.estimatedError(), 1e-7)
	for k, sensitivity := range d.space.Sensitivities {
		steps[k] *= allowed / math.Sqrt(allowed*allowed+sensitivity*sensitivity)
	}
}

// retreat undoes a step after which the error overflowed.
func (d *descent) retreat() {
	copy(d.flat, d.safe)
	d.adam, d.caution = newAdam(len(d.slopes)), 0.8*d.caution
	if !d.horizon.fixed {
		d.horizon.length = max(1, d.horizon.length/2)
	}
}
