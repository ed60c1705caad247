package model

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/contraction"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// Performance is what a set of weights achieves.
type Performance struct {
	Epsilon float64 // ‖P‖; the error shrinks at least by this factor each round
	Delta   float64 // ‖B + PW − W‖
	// Cost bounds the steady-state error. It is Delta·Gain, or less in the weighted norm.
	Cost float64
	// Gain is 1/(1−Epsilon). Like Cost it is +Inf from Epsilon = 1 on.
	Gain float64
}

// NewPerformance derives the cost and the gain from ε and δ.
//
// Deprecated: Use [Problem.Measure], which takes the figures from the weights and is
// right in the weighted norm too.
func NewPerformance(epsilon, delta float64) Performance {
	return Performance(contraction.At(epsilon, delta))
}

func (p *Problem) checkWeights(w *Weights, n Norms) error {
	if err := cmp.Or(p.Validate(), w.Validate()); err != nil {
		return err
	}
	if w.Network != p.Network {
		return fmt.Errorf("%w: the weights belong to another network; Weights.On moves them", ErrInvalid)
	}
	return n.Validate()
}

// Measure computes the performance of any weights on the problem's network. In
// the weighted norm that takes a sparse solve, which ends with ctx.
func (p *Problem) Measure(ctx context.Context, w *Weights, n Norms) (Performance, error) {
	if err := p.checkWeights(w, n); err != nil {
		return Performance{}, err
	}
	if n.Norm == NormWeighted {
		bounds, err := p.SensorBounds(ctx, w, n.Residual)
		if err != nil {
			return Performance{}, err
		}
		return bounds.Performance(), nil
	}
	var epsilon, delta float64
	columns := make([]float64, p.anchors)
	for i := range p.Sensors() {
		p.ResidualEntries(w, i, func(anchors []int32, residual []float64) {
			epsilon, delta = max(epsilon, w.RowNorm(i)), max(delta, n.Residual.Of(residual))
			addAbsAt(columns, anchors, residual)
		})
	}
	if n.Norm == NormOne {
		epsilon, delta = slices.Max(w.ColumnNorms()), slices.Max(columns)
	}
	return Performance(contraction.At(epsilon, delta)), nil
}

// ResidualRow writes row i of R = B + PW − W to r, which has an entry per anchor.
// The weights must be on the problem's network. With memory, P stands for P + Λ.
func (p *Problem) ResidualRow(w *Weights, i int, r []float64) {
	clear(r[:p.anchors])
	p.ResidualEntries(w, i, func(anchors []int32, values []float64) { scatter(r, anchors, values) })
}

// ResidualEntries shows use that row for some anchors, in ascending order. It is zero for all
// others. The slices are valid only during the call.
func (p *Problem) ResidualEntries(w *Weights, i int, use func(anchors []int32, values []float64)) {
	g := p.gatherFor(i)
	g.values = vec.Zeros(g.values, len(g.anchors))
	own, ownValues := p.TargetEntries(i)
	for at, anchor := range own {
		g.values[p.place(g, anchor)] = -ownValues[at]
	}
	links := w.LinkWeights(i)
	anchors, sensors := w.split(i)
	for at, anchor := range anchors {
		g.values[p.place(g, anchor)] += links[at]
	}
	p.addTargets(g, sensors, links[len(anchors):])
	for _, weight := range [...]float64{w.self[i], w.lagWeight(i)} {
		for at := 0; weight != 0 && at < len(own); at++ {
			g.values[p.place(g, own[at])] += weight * ownValues[at]
		}
	}
	use(g.anchors, g.values)
	p.release(g)
}

// RowResidual is the norm of row i of R.
func (p *Problem) RowResidual(w *Weights, i int, r Residual) (norm float64) {
	p.ResidualEntries(w, i, func(_ []int32, values []float64) { norm = r.Of(values) })
	return norm
}

func addAbsAt(sums []float64, anchors []int32, values []float64) {
	for at, anchor := range anchors {
		sums[anchor] += math.Abs(values[at])
	}
}
