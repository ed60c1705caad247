package steadystate

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// sketchTarget fills the aim without ever holding W, from WG and a few of W's columns.
func (l *limit) sketchTarget(ctx context.Context, a *Aim, e *rounds.Equations) error {
	if err := a.allocateValues(); err != nil {
		return err
	}
	k := a.Network.Anchors()
	sketch, err := e.Limit(ctx, sketchColumns, rounds.Rows(a.Values))
	if err != nil {
		return err
	}
	copy(a.Values.RawMatrix().Data[k*sketchColumns:], sketch.RawMatrix().Data)
	l.scale = a.scaleValues()

	sums, err := e.Limit(ctx, 1, func(sum []float64, weight float64, _, _ int) { sum[0] += weight })
	if err != nil {
		return err
	}
	// The row sums give ‖W‖∞ if W ≥ 0. Otherwise they, and the rows' 2-norms, estimate it from below.
	a.Unit = largestRow(sums, 0, vec.Norm1)
	unitBound := a.Unit
	if e.Matrix.Signed() || hasNegativeAnchorWeight(e) {
		sketchNorm := largestRow(sketch, 0, vec.Norm2)
		a.Unit = max(a.Unit, sketchNorm/math.Sqrt(sketchColumns))
		unitBound = max(a.Unit, normBound(sketchNorm, k))
	}
	a.LeastRounds, err = a.sampledLeastRounds(ctx, e, unitBound)
	return err
}

func hasNegativeAnchorWeight(e *rounds.Equations) bool {
	for i, scale := range e.Scale {
		for at, node := range e.Weights.Hears(i) {
			if int(node) < e.Weights.Anchors() && scale*e.Weights.LinkWeights(i)[at] < 0 {
				return true
			}
		}
	}
	return false
}

// sampledLeastRounds is leastRounds over a few anchors, which bounds it from below.
func (a *Aim) sampledLeastRounds(ctx context.Context, e *rounds.Equations, unit float64) (int, error) {
	anchors := make([]int32, sampledAnchors)
	for c := range anchors {
		anchors[c] = int32(c * e.Weights.Anchors() / len(anchors))
	}
	columns, err := e.Limit(ctx, len(anchors), func(sum []float64, weight float64, node, first int) {
		rounds.Identity(sum, weight, slices.Index(anchors, int32(node)), first)
	})
	if err != nil {
		return 0, err
	}
	return leastRounds(ctx, a.Network, anchors, columns, unit)
}

// normBound bounds the 1-norm of a row r of k entries, given ‖rG‖₂. It uses ‖r‖₁ ≤ √k·‖r‖₂,
// and that ‖rG‖₂²/‖r‖₂² is χ² with 48 degrees of freedom. So the chance that it is below
// half of ‖r‖₁ is under 1e-7. For a row with one entry it is about √k times too large.
func normBound(sketchNorm float64, k int) float64 {
	return sketchNorm * math.Sqrt(float64(k)/sketchColumns)
}

// sketchedError bounds the error E from EG, which is the limit of w on the sketch less the
// sketch itself. A residual of a few roundings counts as none, so weights that keep the
// limit cost no solve, and have an error of 0.
func (l *limit) sketchedError(ctx context.Context, a *Aim, w *model.Weights) (float64, error) {
	f := a.newFitter()
	f.tolerance = sketchRounding * f.size
	columns := sketchColumns
	if f.fits(w) {
		columns = 0
	}
	worst, err := worstError(ctx, w, columns, rounds.Rows(a.Values), addSquares)
	return normBound(worst/l.scale, w.Anchors()), err
}
