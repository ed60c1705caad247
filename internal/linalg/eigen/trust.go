package eigen

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

// isSymmetric reports whether a equals its transpose but for rounding, so that its
// eigenvalues are perfectly conditioned. It compares xᵀAy with yᵀAx for random x and y.
func isSymmetric(a *sparse.Matrix) bool {
	x, y := startVector(a.Size(), firstSeed), startVector(a.Size(), secondSeed)
	difference, squares := 0.0, 0.0
	for i := range x {
		forward, backward := x[i]*a.RowTimes(i, y), y[i]*a.RowTimes(i, x)
		difference += forward - backward
		squares += forward*forward + backward*backward
	}
	return math.Abs(difference) < convergenceTolerance*math.Sqrt(squares)
}

// provesRadius reports whether the Collatz–Wielandt bounds from x, for an operator
// with no negative entry, confirm the modulus.
func provesRadius(op operator, x []float64, modulus float64) bool {
	magnitudes, image := make([]float64, op.size), make([]float64, op.size)
	for i, v := range x {
		magnitudes[i] = math.Abs(v)
	}
	op.apply(image, magnitudes)
	for i, v := range magnitudes {
		if !(math.Abs(image[i]-modulus*v) < trustTolerance*modulus*v) {
			return false
		}
	}
	return true
}

// isWellConditioned reports whether rounding errors in a are too small to move its
// eigenvalue outwards by trustTolerance. The least change that makes z an eigenvalue
// is 1/‖(A − zI)⁻¹‖ (Trefethen and Embree, "Spectra and Pseudospectra", chapter 2).
func isWellConditioned(ctx context.Context, a *mat.Dense, value complex128) bool {
	n, _ := a.Dims()
	norm := floats.Norm(a.RawMatrix().Data, 2)
	z := value + cmplx.Rect(trustTolerance*max(cmplx.Abs(value), negligibleRadius), cmplx.Phase(value))
	rows := make([][]complex128, n)
	for i, b := range startVector(n, firstSeed) {
		rows[i] = make([]complex128, n+1)
		for j, v := range a.RawRowView(i) {
			rows[i][j] = complex(v, 0)
		}
		rows[i][i] -= z
		rows[i][n] = complex(b, 0)
	}
	// A random unit vector finds about 1/√n of the inverse's norm.
	inverseNorm := math.Sqrt(float64(n)) * solutionNorm(ctx, rows)
	return denseRounding*norm*inverseNorm < 1
}

// solutionNorm is ‖x‖₂ for the system whose rows end in their right-hand sides, by
// Gaussian elimination with partial pivoting, which gonum lacks for complex numbers.
func solutionNorm(ctx context.Context, rows [][]complex128) float64 {
	n := len(rows)
	for k := range n {
		if ctx.Err() != nil {
			return math.Inf(1)
		}
		for i := k + 1; i < n; i++ {
			if cmplx.Abs(rows[i][k]) > cmplx.Abs(rows[k][k]) {
				rows[i], rows[k] = rows[k], rows[i]
			}
		}
		for _, row := range rows[k+1:] {
			if row[k] != 0 {
				cmplxs.AddScaled(row[k+1:], -row[k]/rows[k][k], rows[k][k+1:])
			}
		}
	}
	x := make([]complex128, n)
	for i, row := range slices.Backward(rows) {
		sum := row[n]
		for j := i + 1; j < n; j++ {
			sum -= row[j] * x[j]
		}
		x[i] = sum / row[i]
	}
	return cmplxs.Norm(x, 2)
}
