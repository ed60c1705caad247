package interior

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"

	"github.com/hdc/hdc/internal/linalg/dense"
)

// shrinkRate estimates, from above, the reciprocal of the step along D at which RRᵀ
// turns singular: the highest eigenvalue of −R⁻¹DR⁻ᵀ. It follows Toh, "A note on the
// calculation of step-lengths in interior-point methods for semidefinite programming".
func shrinkRate(r, d dense.Matrix) float64 {
	random := rand.New(rand.NewPCG(1, 1))
	next := make([]float64, r.Rows)
	for i := range next {
		next[i] = random.NormFloat64()
	}
	var basis [][]float64
	var diagonal, beside []float64
	norm := floats.Norm(next, 2)
	for {
		floats.Scale(1/norm, next)
		basis = append(basis, next)
		image := whitenedProduct(r, d, next)
		diagonal = append(diagonal, floats.Dot(image, next))
		for _, earlier := range slices.Backward(basis) {
			floats.AddScaled(image, -floats.Dot(image, earlier), earlier)
		}
		next, norm = image, floats.Norm(image, 2)
		value, lastEntry := highestEigenpair(diagonal, beside)
		uncertainty, allowed := norm*math.Abs(lastEntry), lanczosError*max(value, 1)
		isExhausted := len(basis) == min(r.Rows, maxLanczos) || !(norm > lanczosError*allowed)
		if isExhausted || len(basis) >= minLanczos && uncertainty <= allowed {
			return value + uncertainty
		}
		beside = append(beside, norm)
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

// highestEigenpair gives the highest eigenvalue of a symmetric tridiagonal matrix, and
// the last entry of its eigenvector.
func highestEigenpair(diagonal, beside []float64) (value, lastEntry float64) {
	n := len(diagonal)
	values, vectors := slices.Clone(diagonal), make([]float64, n*n)
	if !(gonum.Implementation{}).Dsteqr(lapack.EVTridiag, n, values, slices.Clone(beside), vectors, n, make([]float64, 2*n)) {
		return math.Inf(1), 0
	}
	return values[n-1], vectors[n*n-1]
}
