package recipes

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/model"
)

// addMomentum turns the Laplacian L of w's link weights into Polyak's heavy ball, and
// returns its convergence factor. L's kernel stays fixed, and so does the mean.
func addMomentum(w *model.Weights, ends spectrumEnds) (factor float64) {
	w.AddMemory()
	if ends.high == 0 { // there are no links
		return 0
	}
	high := ends.high * (1 + margin(ends.high/ends.low))
	alpha, beta := eigen.Interval{Low: ends.low, High: high}.Polyak()
	for i := range w.Sensors() {
		floats.Scale(alpha, w.LinkWeights(i))
		w.SelfWeights()[i] = 1 + beta - linkSum(w, i)
		w.LagWeights()[i] = -beta
	}
	return math.Sqrt(beta)
}

// margin is the share δ by which the greatest eigenvalue is overstated. With none, its
// mode has the double root −√β and goes like 2t·√βᵗ, which peaks near √κ/e and is the
// last to settle. With δ the root splits, and 2t gives way to about 1/√δ.
func margin(condition float64) float64 {
	return min(max(marginSlope*(math.Sqrt(condition)-marginFrom), leastMargin), largestMargin)
}
