package weighted

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/persensor"
	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/model"
)

// policy is policy iteration at one price λ, on
//
//	zᵢ = min over p of ‖Gp − w‖ + λ + Σⱼ|pⱼ|zⱼ
//
// z never falls below the present weights' own e + λv by more than a small share of λv,
// so they always converge.
// It is a stochastic shortest path problem: see Bertsekas and Tsitsiklis, "An analysis
// of stochastic shortest path problems" (1991).
type policy struct {
	designer.Task
	sensors           *persensor.Sensors
	hops              *hops
	heights, rowNorms []float64 // each sensor's residual with its least row, and its row of W
	zero              *candidate

	price   float64
	weights *model.Weights

	residuals, z []float64
	propagated   []float64 // z when the sensor's listeners were last marked stale
	stale        []bool
	gaps         []float64      // how far each row may be from its best response
	seen         *model.Weights // in the place of each pᵢⱼ, the zⱼ at which its gap was last proved, or 0
	provedGaps   []float64      // gaps at that time
	summaries    summaries      // may be nil
	slack        float64        // how far z may be from solving each row's equation
	due          []int32
	responses    []response
	matrix       sparse.Matrix // the storage of magnitudes
}

// response is the outcome of improving one sensor.
type response struct {
	z     float64
	saved float64 // by a new row, or 0 if it kept its own
}

func (s *search) newPolicy(from *candidate, price float64) *policy {
	d, sensors := s.Designer, s.Problem.Sensors()
	p := &policy{
		Task: d.Task, sensors: d.sensors, hops: d.hops, zero: d.zero, heights: d.sensors.Heights(), rowNorms: d.rowNorms, summaries: s.summaries,
		price: price, weights: from.weights.Clone(), residuals: slices.Clone(from.bounds.Residuals),
		z: make([]float64, sensors), stale: slices.Repeat([]bool{true}, sensors), gaps: make([]float64, sensors),
		seen: model.NewWeights(d.Problem.Network), provedGaps: make([]float64, sensors), responses: make([]response, sensors),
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
	final, loosest := finalSlack(p.Tolerances, p.price), loosestSlack*p.price
	if p.Charges != nil { // the first z leaves them out
		if err := p.evaluate(ctx); err != nil {
			return false, err
		}
	}
	for sweeps := range mostSweeps {
		saved, err := p.sweep(ctx, func(share float64) { swept(float64(sweeps) + share) })
		if err != nil || saved == 0 && p.slack <= final {
			return err == nil, err
		}
		// As in an inexact Newton method, z need only be as accurate as the step is long.
		p.slack = min(max(slackShare*saved/float64(len(p.z)), final), loosest)
		loosest *= slackDecay
		if err := p.evaluate(ctx); err != nil {
			return false, err
		}
	}
	return false, nil
}

// sweep improves the stale sensors outwards from the anchors, so that progress
// crosses the whole network at once. Those of one level all see the same z.
// It returns what the new rows save in all.
func (p *policy) sweep(ctx context.Context, advanced func(share float64)) (saved float64, err error) {
	stage := p.Begin("improving", p.Problem.Sensors())
	for depth, level := range p.hops.levels {
		p.due = p.due[:0]
		for _, i := range level {
			if p.stale[i] {
				p.due = append(p.due, i)
				p.stale[i] = false
			}
		}
		if err := p.improveAll(ctx, p.due); err != nil {
			return 0, err
		}
		for _, i := range p.due {
			p.z[i] = min(p.z[i], p.responses[i].z)
			saved += p.responses[i].saved
			p.propagate(int(i))
		}
		stage.Advance(len(level))
		advanced(float64(depth+1) / float64(len(p.hops.levels)))
	}
	return saved, nil
}

// evaluate solves z = r + λ + |P|z, up to the slack.
func (p *policy) evaluate(ctx context.Context) error {
	charges := make([]float64, len(p.z))
	for i, r := range p.residuals {
		charges[i] = r + p.price
		for j := 0; p.Charges != nil && j < len(designer.RowOfP(p.weights, i)); j++ {
			charges[i] += math.Abs(designer.RowOfP(p.weights, i)[j]) * p.Charge(i, j)
		}
	}
	if err := fixedpoint.Limit(ctx, p.magnitudes(0), fixedpoint.System{B: charges, X: p.z, Slack: p.slack}); err != nil {
		return err
	}
	if !(slices.Min(p.z) > 0) {
		return fixedpoint.ErrDiverges
	}
	for i := range p.z {
		p.propagate(i)
	}
	return nil
}

// magnitudes gives the entries of |P| above least. They hold until the next call.
func (p *policy) magnitudes(least float64) *sparse.Matrix {
	a := p.matrix.Rebuild(len(p.z), 0)
	for i := range p.z {
		row := designer.RowOfP(p.weights, i)
		for j, node := range designer.HeardSensors(p.Problem.Network, i) {
			if math.Abs(row[j]) > least {
				a.Add(node-int32(p.Problem.Anchors()), math.Abs(row[j]))
			}
		}
		if self := math.Abs(p.weights.SelfWeights()[i]); self > least {
			a.Add(int32(i), self)
		}
		a.EndRow()
	}
	return a.Matrix()
}

// propagate marks j's listeners stale if zⱼ has moved.
func (p *policy) propagate(j int) {
	if math.Abs(p.z[j]-p.propagated[j]) > drift(p.Tolerances)*p.z[j] {
		p.propagated[j] = p.z[j]
		p.stale[j] = p.stale[j] || p.Problem.Scope() > model.SignsAndSums // it may weigh its own state
		for _, i := range p.hops.listeners.Neighbours(j) {
			p.stale[i] = true
		}
	}
}

// lowerBound is a proven lower bound on cost + λ·gain for all weights. If no row is
// more than g from its best response, the optimal z is at least zλ/(λ+g).
func (p *policy) lowerBound() float64 {
	highest := slices.Max(p.z)
	return highest * (p.price / (p.price + slices.Max(p.gaps) + p.slack + 2*drift(p.Tolerances)*highest))
}
