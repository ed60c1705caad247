package eigen

import "math"

// Interval holds the least and the greatest of some real eigenvalues.
type Interval struct{ Low, High float64 }

// Polyak returns the step α and the momentum β for which the heavy ball (Polyak, 1964),
//
//	x ← x − αAx + β(x − x of the round before),
//
// converges fastest if A's eigenvalues are positive and fill e. The convergence factor
// is then √β = (√High − √Low)/(√High + √Low).
func (e Interval) Polyak() (step, momentum float64) {
	low, high := math.Sqrt(e.Low), math.Sqrt(e.High)
	factor := (high - low) / (high + low)
	return 4 / ((high + low) * (high + low)), float64(factor * factor)
}
