package descent

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hdc/hdc/design/internal/directions"
	"github.com/hdc/hdc/design/internal/unroll"
)

// probeBlocks is fixed, so that the result does not depend on the threads.
const probeBlocks = 2

// verdictTimes are the shares of the work at which the weights are judged. They crowd
// toward the end, where the steps are short and the best weights are found.
var verdictTimes = []float64{0.04, 0.1, 0.17, 0.25, 0.33, 0.41, 0.5, 0.58, 0.66, 0.73, 0.8, 0.86, 0.91, 0.95, 0.98, 1}

type descent struct {
	*Plan
	space     *directions.Space
	iteration *iteration
	lossy     *unroll.Pattern // the iteration's pattern, with the plan's losses
	speeds    []*speed
	accuracy  *accuracy // nil while the limit stays
	adam      *adam
	horizon   horizon
	balance   balance
	random    *rand.Rand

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

// Run descends until the work is spent, or the steps that are of use are taken. It fails if the judge does, or if ctx ends; the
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
			done += d.stepShare()
			d.Progress(min(1, done))
		}
		verdict, err := d.Judge(d.space.Weights(d.flat))
		if err != nil {
			return err
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		d.balance.learn(verdict, d.horizon.needed(), d.steadyStateError)
	}
	return nil
}

func newDescent(ctx context.Context, p *Plan) (*descent, error) {
	space, err := directions.New(ctx, p.Start, directions.Options{
		Values: p.Values, Sketched: p.Sketched, KeepsSums: p.KeepsSums, Exact: !p.movesLimit(), Threads: p.Threads,
	})
	if err != nil {
		return nil, err
	}
	flat, directions, it := space.Flatten(p.Start), len(space.Sensitivities), newIteration(space.Layout)
	d := &descent{
		Plan: p, space: space, iteration: it, lossy: it.pattern,
		adam: newAdam(directions), horizon: newHorizon(p), random: rand.New(rand.NewPCG(p.Seed, 0)),
		flat: flat, gradient: make([]float64, len(flat)), slopes: make([]float64, directions),
		steadyStateError: smallestError, safe: slices.Clone(flat), safeLevel: math.Inf(1), caution: 1,
	}
	for b := range uint64(probeBlocks) {
		d.speeds = append(d.speeds, newSpeed(p.Start.Sensors(), it.pattern.Entries(), rand.New(rand.NewPCG(p.Seed, 1+b))))
	}
	if p.movesLimit() {
		d.accuracy = newAccuracy(space.Layout, p.Values, p.RowSums, it)
	}
	return d, nil
}
