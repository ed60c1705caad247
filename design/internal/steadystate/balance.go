package steadystate

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Balanced returns Values for the target scale·W, where scale is the power of two that brings
// ‖W‖∞ near 1. Weights for that target are (scale·B, P), so a descent can move B and P by
// steps of one size, whatever the target's units.
func (a *Aim) Balanced() (values *mat.Dense, scale float64) {
	scale = vec.UnitScale(a.Unit)
	if a.KeepsSums || scale == 1 {
		return a.Values, 1
	}
	values = mat.DenseCopyOf(a.Values)
	for node := a.Network.Anchors(); node < len(a.nodes); node++ {
		floats.Scale(scale, values.RawRowView(node))
	}
	values.Scale(vec.UnitScale(largestRow(values, 0, vec.Norm1)), values)
	return values, scale
}

// ScaleB returns the weights (scale·B, P), which are w itself if scale is 1.
func ScaleB(w *model.Weights, scale float64) *model.Weights {
	if scale == 1 {
		return w
	}
	w = w.Clone()
	for i := range w.Sensors() {
		for at, source := range w.Hears(i) {
			if int(source) < w.Anchors() {
				w.LinkWeights(i)[at] *= scale
			}
		}
	}
	return w
}
