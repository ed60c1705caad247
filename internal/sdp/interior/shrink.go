package interior

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/eigen"
)

// shrinkRate estimates, from above, the reciprocal of the step along D at which RRᵀ
// turns singular: the highest eigenvalue of −R⁻¹DR⁻ᵀ. It follows Toh, "A note on the
// calculation of step-lengths in interior-point methods for semidefinite programming".
func shrinkRate(r, d dense.Matrix) float64 {
	lanczos := eigen.NewLanczos(func(y, x []float64, scale, keep float64) {
		floats.Scale(keep, y)
		floats.AddScaled(y, scale, whitenedProduct(r, d, x))
	}, eigen.RandomVector(r.Rows), 1)
	for steps := 1; ; steps++ {
		_, beta := lanczos.Step()
		value, uncertainty := lanczos.Highest()
		allowed := lanczosError * max(value, 1)
		isExhausted := steps == min(r.Rows, maxLanczos) || !(beta > lanczosError*allowed)
		if isExhausted || steps >= minLanczos && uncertainty <= allowed {
			return value + uncertainty
		}
	}
}

// whitenedProduct is −R⁻¹DR⁻ᵀv, for a lower triangular R.
func whitenedProduct(r, d dense.Matrix, v []float64) []float64 {
	v = slices.Clone(v)
	for i := len(v) - 1; i >= 0; i-- {
		row := dense.Row(r, i)
		v[i] /= row[i]
		floats.AddScaled(v[:i], -v[i], row[:i])
	}
	image := make([]float64, len(v))
	for i := range image {
		row := dense.Row(r, i)
		image[i] = -(floats.Dot(dense.Row(d, i), v) + floats.Dot(row[:i], image[:i])) / row[i]
	}
	return image
}
