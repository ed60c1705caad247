package model

import (
	"cmp"
	"context"
	"fmt"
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
	residual, columns := make([]float64, p.anchors), make([]float64, p.anchors)
	for i := range p.Sensors() {
		p.ResidualRow(w, i, residual)
		epsilon, delta = max(epsilon, w.RowNorm(i)), max(delta, n.Residual.Of(residual))
		vec.AddAbs(columns, residual)
	}
	if n.Norm == NormOne {
		epsilon, delta = slices.Max(w.ColumnNorms()), slices.Max(columns)
	}
	return Performance(contraction.At(epsilon, delta)), nil
}

// ResidualRow writes row i of R = B + PW − W to r, which has an entry per anchor.
// The weights must be on the problem's network. With memory, P stands for P + Λ.
func (p *Problem) ResidualRow(w *Weights, i int, r []float64) {
	own, links := p.TargetRow(i), w.LinkWeights(i)
	r = r[:len(own)]
	for k, target := range own {
		r[k] = -target
	}
	anchors, sensors := w.split(i)
	for at, anchor := range anchors {
		r[anchor] += links[at]
	}
	vec.AddRows(r, p.target, sensors, -p.anchors, links[len(anchors):])
	vec.AddScaled(r, w.self[i], own)
	if w.HasMemory() {
		vec.AddScaled(r, w.lag[i], own)
	}
}

// RowResidual is the norm of row i of R. It keeps its working storage in scratch.
func (p *Problem) RowResidual(w *Weights, i int, r Residual, scratch *[]float64) float64 {
	*scratch = vec.Resize(*scratch, p.anchors)
	p.ResidualRow(w, i, *scratch)
	return r.Of(*scratch)
}
