package steadystate

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// sketchTarget fills the aim without ever holding W, from WG and a few of W's columns.
func (l *limit) sketchTarget(ctx context.Context, a *Aim, e *equations) error {
	if err := a.allocateValues(); err != nil {
		return err
	}
	k := a.Network.Anchors()
	gaussian := a.Values.Slice(0, k, 0, sketchColumns)
	sketch, err := e.limit(ctx, sketchColumns, func(c int, u []float64) { mat.Col(u, c, gaussian) })
	if err != nil {
		return err
	}
	copy(a.Values.RawMatrix().Data[k*sketchColumns:], sketch.RawMatrix().Data)
	l.scale = a.scaleValues()

	sums, err := e.limit(ctx, 1, func(_ int, u []float64) { floats.AddConst(1, u) })
	if err != nil {
		return err
	}
	// The row sums give ‖W‖∞ if W ≥ 0. Otherwise they, and the rows' 2-norms, estimate it from below.
	a.Unit = largestRow(sums, 0, vec.Norm1)
	unitBound := a.Unit
	if eigen.Signed(e.matrix) || hasNegativeAnchorWeight(e) {
		sketchNorm := largestRow(sketch, 0, vec.Norm2)
		a.Unit = max(a.Unit, sketchNorm/math.Sqrt(sketchColumns))
		unitBound = max(a.Unit, normBound(sketchNorm, k))
	}
	a.LeastRounds, err = sampledLeastRounds(ctx, e, unitBound)
	return err
}

func hasNegativeAnchorWeight(e *equations) bool {
	for i, scale := range e.scale {
		for node, weight := range e.weights.Row(i) {
			if node < e.weights.Anchors() && scale*weight < 0 {
				return true
			}
		}
	}
	return false
}

// sampledLeastRounds is leastRounds over a few anchors, which bounds it from below.
func sampledLeastRounds(ctx context.Context, e *equations, unit float64) (int, error) {
	anchors := make([]int32, sampledAnchors)
	for c := range anchors {
		anchors[c] = int32(c * e.weights.Anchors() / len(anchors))
	}
	columns, err := e.limit(ctx, len(anchors), func(c int, u []float64) { u[anchors[c]] = 1 })
	if err != nil {
		return 0, err
	}
	return leastRounds(ctx, e.weights.Network, anchors, columns, unit)
}

// normBound bounds the 1-norm of a row r of k entries, given ‖rG‖₂. It uses ‖r‖₁ ≤ √k·‖r‖₂,
// and that ‖rG‖₂²/‖r‖₂² is χ² with 48 degrees of freedom. So the chance that it is below
// half of ‖r‖₁ is under 1e-7. For a row with one entry it is about √k times too large.
func normBound(sketchNorm float64, k int) float64 {
	return sketchNorm * math.Sqrt(float64(k)/sketchColumns)
}

// sketchedError bounds the error E from EG, which is the limit of w on the sketch less the
// sketch itself. That is the solver's first guess, so weights which keep it to a few
// roundings in each row cost no solve, and have an error of 0.
func (l *limit) sketchedError(ctx context.Context, a *Aim, w *model.Weights) (float64, error) {
	e, err := newEquations(ctx, w)
	if err != nil {
		return worstError(nil, err)
	}
	k := w.Anchors()
	states := make([]float64, k+w.Sensors())
	load := func(c int, b, guess []float64) {
		mat.Col(states, c, a.Values)
		heardSums(b, w, states[:k])
		copy(guess, states[k:])
	}
	norms := make([]float64, w.Sensors())
	err = e.columns(ctx, sketchColumns, load, func(c int, x []float64) {
		for i := range norms {
			norms[i] = math.Hypot(norms[i], x[i]-a.Values.At(k+i, c))
		}
	})
	worst, err := worstError(norms, err)
	return normBound(worst/l.scale, k), err
}
