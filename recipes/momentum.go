package recipes

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/model"
)

// addMomentum turns the Laplacian L of w's link weights into Polyak's heavy ball (1964),
//
//	x ← x − αLx + β(x − x of the round before)
//
// with α = 4/(√high + √low)² and √β = (√high − √low)/(√high + √low). It returns √β,
// the convergence factor. L's kernel stays fixed, and so does the mean.
func addMomentum(w *model.Weights, ends spectrumEnds) (factor float64) {
	w.AddMemory()
	if ends.high == 0 { // there are no links
		return 0
	}
	low := math.Sqrt(ends.low)
	high := math.Sqrt(ends.high * (1 + margin(ends.high/ends.low)))
	factor = (high - low) / (high + low)
	alpha, beta := 4/((high+low)*(high+low)), float64(factor*factor)
	for i := range w.Sensors() {
		floats.Scale(alpha, w.LinkWeights(i))
		w.SelfWeights()[i] = 1 + beta - linkSum(w, i)
		w.LagWeights()[i] = -beta
	}
	return factor
}

// margin is the share δ by which the greatest eigenvalue is overstated. With none, its
// mode has the double root −√β and goes like 2t·√βᵗ, which peaks near √κ/e and is the
// last to settle. With δ the root splits, and 2t gives way to about 1/√δ.
func margin(condition float64) float64 {
	return min(max(marginSlope*(math.Sqrt(condition)-marginFrom), leastMargin), largestMargin)
}
