package weighted

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/persensor"
	"github.com/hdc/hdc/internal/graph"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

func (d *Designer) isLimited() bool { return d.Problem.Scope() != model.NoLimits }

// limitedFit states sensor i's fit under limits, with the cost zⱼ on each weight of P. Its
// own state is of use only where limits beyond signs and sums force it in.
func limitedFit(t *designer.Task, i int, z []float64, f *conic.Fit) {
	t.Problem.Fit(i, t.Norms.Residual, f)
	heard := designer.HeardSensors(t.Problem.Network, i)
	for j, node := range heard {
		f.Limits.Columns[j].Cost = z[int(node)-t.Problem.Anchors()] + t.Charge(i, j)
	}
	own := &f.Limits.Columns[len(heard)]
	own.Cost = z[i]
	if t.Problem.Scope() == model.SignsAndSums {
		own.Lower, own.Upper = 0, 0
	}
}

// fastestWeights has the least gain at every sensor. Under kept sums each copies a neighbour
// that is nearer to an anchor. It runs to its end even if ctx has.
func (d *Designer) fastestWeights(ctx context.Context) (*model.Weights, error) {
	ctx = context.WithoutCancel(ctx)
	if !d.isLimited() {
		weights := model.NewWeights(d.Problem.Network)
		for i := range weights.Sensors() {
			d.Problem.CancelHeard(weights, i)
		}
		return weights, nil
	}
	weights := d.sensors.Fastest().Clone()
	if d.sensors.Span().From == 0 {
		return weights, nil
	}
	gains, trapped := d.hopsToALeak(weights)
	if trapped != nil {
		return nil, &designer.Infeasible{Sensors: trapped, LeastEpsilon: 1, Asked: 1}
	}
	// Value iteration on v = 1 + min Σ|pⱼ|vⱼ until the weights converge, and policy iteration from there.
	for sweep, converges := 0, false; sweep < mostSweeps; sweep++ {
		next, changed, err := d.hasten(ctx, weights, gains, converges)
		if err != nil || converges && !changed {
			return weights, err
		}
		proper, err := weights.Gains(ctx)
		if err != nil {
			return nil, err
		}
		if gains, converges = next, vec.Finite(slices.Max(proper)); converges {
			gains = proper
		} else if slices.Max(gains) > mostGain {
			break
		}
	}
	return nil, &designer.Infeasible{Sensors: designer.Above(gains, slices.Max(gains)/2), LeastEpsilon: 1, Asked: 1, Unproven: true}
}

// hopsToALeak counts, from 1, the hops to a sensor whose least row sums to less than 1, over
// the links that may have a weight. Those that have no way there are trapped: their rows
// refer only to each other and sum to at least 1, so that ρ(|P|) ≥ 1.
func (d *Designer) hopsToALeak(least *model.Weights) (hops []float64, trapped []int) {
	var leaks []int32
	for i, norm := range designer.RowNorms(least) {
		if norm < 1-d.LeastMiss() {
			leaks = append(leaks, int32(i))
		}
	}
	k := int32(least.Anchors())
	search := graph.Of(least.Sensors(), func(yield func(heard, listener int32) bool) {
		for i := range least.Sensors() {
			for at, node := range least.Hears(i) {
				if lower, upper := d.Problem.WeightBounds(i, at); node >= k && (lower != 0 || upper != 0) && !yield(node-k, int32(i)) {
					return
				}
			}
		}
	}).Search()
	search.From(leaks...)
	hops = make([]float64, least.Sensors())
	for i, count := range search.Hops {
		if hops[i] = float64(count + 1); count == graph.Unreached {
			trapped = append(trapped, i)
		}
	}
	return hops, trapped
}

// hasten gives each sensor the row with the least Σ|pⱼ|vⱼ, and returns 1 plus that. If the
// gains v are the weights' own, a row changes only where it gains clearly.
func (d *Designer) hasten(ctx context.Context, weights *model.Weights, gains []float64, areOwn bool) (next []float64, changed bool, err error) {
	next = slices.Clone(gains)
	q := conic.Query{Budget: math.Inf(1), Price: 1, Tol: d.LeastMiss()}
	err = parallel.Try(d.Threads, len(gains), improveChunk, func(worker, lo, hi int) error {
		w, err := d.sensors.Worker(ctx, worker)
		if err != nil {
			return err
		}
		for i := lo; i < hi; i++ {
			limitedFit(&d.Task, i, gains, &w.Fits[i-lo])
			persensor.DropResidual(&w.Fits[i-lo])
		}
		if err := w.SolveBatch(ctx, hi-lo, q); err != nil {
			return err
		}
		for i := lo; i < hi; i++ {
			gain := 1 + w.Fits[i-lo].Certify(&w.Solutions[i-lo], q.Budget).Upper(q)
			if vec.Finite(gain) && (!areOwn || gain < gains[i]*(1-d.LeastMiss())) {
				d.Problem.SetAnswer(weights, i, w.Solutions[i-lo].P)
				next[i] = gain
			}
		}
		return nil
	})
	return next, !slices.Equal(next, gains), err
}

// tooFast is the error for a bound on ε that the fastest weights miss.
func (d *Designer) tooFast(epsilon float64) error {
	return &designer.Infeasible{Sensors: designer.Above(d.zero.bounds.Gains, 1/(1-epsilon)), LeastEpsilon: d.zero.Epsilon, Asked: epsilon}
}
