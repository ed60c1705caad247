package steadystate

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// withStart adds weights to a list of starts, unless it has them already.
func (f fitter) withStart(starts []Start, name string, w *model.Weights) []Start {
	if slices.ContainsFunc(starts, func(s Start) bool { return sameWeights(s.Weights, w) }) {
		return starts
	}
	return append(starts, Start{Name: name, Weights: w, Fits: f.fits(w)})
}

// sameWeights reports whether two sets of weights on one network differ only by rounding.
func sameWeights(one, other *model.Weights) bool {
	for i := range one.Sensors() {
		if !floats.EqualApprox(one.LinkWeights(i), other.LinkWeights(i), sumTolerance) {
			return false
		}
	}
	return floats.EqualApprox(one.SelfWeights(), other.SelfWeights(), sumTolerance)
}

// fits reports whether every row of w reproduces Values.
func (f fitter) fits(w *model.Weights) bool {
	k := w.Anchors()
	residual := make([]float64, f.Values.RawMatrix().Cols)
	for i := range w.Sensors() {
		floats.ScaleTo(residual, rounds.OwnWeight(w, i)-1, f.Values.RawRowView(k+i))
		for at, node := range w.Hears(i) {
			vec.AddScaled(residual, w.LinkWeights(i)[at], f.Values.RawRowView(int(node)))
		}
		if !(vec.Norm1(residual) <= f.tolerance) {
			return false
		}
	}
	return true
}
