package descent

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hdc/hdc/design/internal/directions"
)

// verdictTimes are the shares of the work at which the weights are judged. They crowd
// toward the end, where the steps are short and the best weights are found.
var verdictTimes = []float64{0.15, 0.4, 0.65, 0.85, 0.95, 1}

type descent struct {
	*Plan
	space         *directions.Space
	iteration     *iteration
	tracks        []*track
	running       []*track // in this step, by block
	speeds        []*speed
	accuracy      *accuracy // nil while the limit stays
	safety        *safety   // nil unless the plan asks for it
	noise         *noise    // likewise
	aligner       *directions.Aligner
	nextAlignment int       // a step
	shares        []float64 // of the step, by direction
	adam          *adam
	horizon       *horizon // of the plan's own channel
	balance       balance
	random        *rand.PCG

	flat             []float64 // the weights
	gradient, slopes []float64
	steps            int
	// steadyStateError is the latest estimate, as a share of the values.
	steadyStateError float64

	// After a blow-up the descent returns to safe, and takes only a share of the usual step.
	safe      []float64
	safeLevel float64
	caution   float64
}

// Run descends until the work is spent. It fails if the judge does, or if ctx ends; the
// weights that it has reached by then are judged first.
func Run(ctx context.Context, plan Plan) error {
	d, err := newDescent(ctx, &plan)
	if err != nil {
		return err
	}
	done := 0.0
	for _, until := range verdictTimes {
		if done >= until {
			continue
		}
		for done < until && ctx.Err() == nil {
			d.step(done)
			done += d.stepWork() / d.Work
			d.Progress(min(1, done))
		}
		verdict, err := d.Judge(d.space.Weights(d.flat))
		if err != nil {
			return err
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		var noise float64
		if d.noise != nil {
			noise = d.noise.gain()
		}
		d.balance.learn(verdict, d.horizon.needed(), d.steadyStateError, noise)
	}
	return nil
}

func newDescent(ctx context.Context, p *Plan) (*descent, error) {
	space, err := directions.New(ctx, p.Start, directions.Options{
		Values: p.Values, Sketched: p.Sketched, KeepsSums: p.KeepsSums, Exact: !p.movesLimit(), Usable: p.mayUse, Threads: p.Threads,
	})
	if err != nil {
		return nil, err
	}
	flat, directions, it := space.Flatten(p.Start), len(space.Sensitivities), newIteration(space.Layout, p.mayUse)
	d := &descent{
		Plan: p, space: space, iteration: it, tracks: newTracks(p), balance: balance{Prices: p.Prices},
		shares: space.Shares(usualDirections), aligner: space.NewAligner(), nextAlignment: firstAlignment, adam: newAdam(directions), random: rand.NewPCG(p.Seed, 0),
		flat: flat, gradient: make([]float64, len(flat)), slopes: make([]float64, directions),
		steadyStateError: smallestError, safe: slices.Clone(flat), safeLevel: math.Inf(1), caution: 1,
	}
	d.horizon = &d.tracks[0].horizon
	d.balance.logSpeed = clamp(d.balance.logSpeed, firstPriceRange)
	if p.Safe {
		d.safety = newSafety(it, rand.New(rand.NewPCG(d.random.Uint64(), 0)))
	}
	if p.MaxNoise > 0 {
		d.noise = newNoise(space.Layout, it, rand.New(rand.NewPCG(d.random.Uint64(), 0)))
	}
	for b := range uint64(min(len(d.tracks), 2)) {
		d.speeds = append(d.speeds, newSpeed(p.Start.Sensors(), it.pattern.Entries(), rand.New(rand.NewPCG(p.Seed, 1+b))))
	}
	if p.movesLimit() {
		d.accuracy = newAccuracy(space.Layout, p.Values, p.RowSums, it)
	}
	return d, nil
}
