package weighted

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/fits"
	"github.com/hdc/hdc/front/internal/task"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// policy is policy iteration at one price λ, on
//
//	zᵢ = min over p of ‖Gp − w‖ + λ + Σⱼ|pⱼ|zⱼ
//
// z never falls below the present weights' own e + λv, so they always converge.
// It is a stochastic shortest path problem: see Bertsekas and Tsitsiklis, "An analysis
// of stochastic shortest path problems" (1991).
type policy struct {
	task.Task
	sensors           *fits.Sensors
	hops              *hops
	heights, rowNorms []float64 // each sensor's residual at p = 0, and its row of W

	price   float64
	weights *model.Weights

	residuals, z []float64
	propagated   []float64 // z when the sensor's listeners were last marked stale
	stale        []bool
	gaps         []float64 // how far each row may be from its best response
	due          []int32
	responses    []response // in step with due
}

// response is the outcome of improving one sensor.
type response struct {
	z       float64
	changed bool
}

func (d *Designer) newPolicy(from *candidate, price float64) *policy {
	sensors := d.Problem.Sensors()
	p := &policy{
		Task: d.Task, sensors: d.sensors, hops: d.hops, heights: d.sensors.Heights(), rowNorms: d.rowNorms,
		price: price, weights: from.weights.Clone(), residuals: slices.Clone(from.bounds.Residuals),
		z: make([]float64, sensors), stale: slices.Repeat([]bool{true}, sensors), gaps: make([]float64, sensors),
	}
	for i := range p.z {
		p.z[i] = from.bounds.ErrorBounds[i] + price*from.bounds.Gains[i]
	}
	p.propagated = slices.Clone(p.z)
	return p
}

// converge reports whether it reached a policy that no sensor can improve.
// It tells swept the sweeps made so far, the last of them in part.
func (p *policy) converge(ctx context.Context, swept func(sweeps float64)) (bool, error) {
	for sweeps := range mostSweeps {
		changed, err := p.sweep(ctx, func(share float64) { swept(float64(sweeps) + share) })
		if err != nil || !changed {
			return err == nil, err
		}
		if err := p.evaluate(ctx); err != nil {
			return false, err
		}
	}
	return false, nil
}

// sweep improves the stale sensors outwards from the anchors, so that progress
// crosses the whole network at once. Those of one level all see the same z.
func (p *policy) sweep(ctx context.Context, advanced func(share float64)) (changed bool, err error) {
	const chunk = 32
	stage := p.Begin("improving", p.Problem.Sensors())
	for depth, level := range p.hops.levels {
		p.due = p.due[:0]
		for _, i := range level {
			if p.stale[i] {
				p.due = append(p.due, i)
				p.stale[i] = false
			}
		}
		p.responses = slices.Grow(p.responses[:0], len(p.due))[:len(p.due)]
		err := parallel.Try(p.Threads, len(p.due), chunk, func(worker, lo, hi int) error {
			return p.improve(ctx, worker, p.due[lo:hi], p.responses[lo:hi])
		})
		if err != nil {
			return false, err
		}
		for at, i := range p.due {
			p.z[i] = min(p.z[i], p.responses[at].z)
			changed = changed || p.responses[at].changed
			p.propagate(int(i))
		}
		stage.Advance(len(level))
		advanced(float64(depth+1) / float64(len(p.hops.levels)))
	}
	return changed, nil
}

// evaluate solves z = r + λ + |P|z.
func (p *policy) evaluate(ctx context.Context) error {
	charges := make([]float64, len(p.z))
	for i, r := range p.residuals {
		charges[i] = r + p.price
	}
	if err := sparse.Solve(ctx, sparse.Of(p.weights.P()).Abs(), sparse.System{B: charges, X: p.z}); err != nil {
		return err
	}
	for i := range p.z {
		p.propagate(i)
	}
	return nil
}

// propagate marks j's listeners stale if zⱼ has moved.
func (p *policy) propagate(j int) {
	if math.Abs(p.z[j]-p.propagated[j]) > drift(p.Tolerances)*p.z[j] {
		p.propagated[j] = p.z[j]
		for _, i := range p.hops.listenersOf(j) {
			p.stale[i] = true
		}
	}
}

// lowerBound is a proven lower bound on cost + λ·gain for all weights. If no row is
// more than g from its best response, the optimal z is at least zλ/(λ+g).
func (p *policy) lowerBound() float64 {
	highest := slices.Max(p.z)
	return highest * (p.price / (p.price + slices.Max(p.gaps) + 2*drift(p.Tolerances)*highest))
}
