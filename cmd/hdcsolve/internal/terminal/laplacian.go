package terminal

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/model"
)

// zeroSumTol is the share of a row's magnitudes that rounding may leave of a sum of 0.
const zeroSumTol = 1e-9

// WarnOfLaplacian warns of a stress matrix or a Laplacian that was given in place of weights.
func (c *Console) WarnOfLaplacian(w *model.Weights) {
	if w.Anchors() > 0 || w.Links() == 0 || w.HasMemory() {
		return
	}
	for i, self := range w.SelfWeights() {
		if math.Abs(self+floats.Sum(w.LinkWeights(i))) > zeroSumTol*w.RowNorm(i) {
			return
		}
	}
	c.Warn("every row sums to 0, so this is a stress matrix or a Laplacian, not the weights of a round; " +
		"hdcsolve weights writes those to --out")
}
