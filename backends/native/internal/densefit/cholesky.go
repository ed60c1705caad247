package densefit

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// cholesky overwrites the lower triangle of the n×n matrix a with its factor L,
// keeping the reciprocals on the diagonal. No pivot may fall below least, a
// known bound on a's eigenvalues that rounding could otherwise break. At these
// sizes gonum's routine spends longer on checks than on arithmetic.
func cholesky(a []float64, n int, least float64) {
	for i := range n {
		row := a[i*n:][:i+1]
		for j := range i {
			row[j] = (row[j] - vec.Dot(row[:j], a[j*n:])) * a[j*n+j]
		}
		row[i] = 1 / math.Sqrt(max(row[i]-vec.Dot(row[:i], row), least, minRelativePivot*row[i]))
	}
}

// substitute solves LLᵀx = x.
func substitute(factor, x []float64) {
	n := len(x)
	for i := range x {
		x[i] = (x[i] - vec.Dot(x[:i], factor[i*n:])) * factor[i*n+i]
	}
	for i := n - 1; i >= 0; i-- {
		x[i] *= factor[i*n+i]
		vec.AddScaled(x[:i], -x[i], factor[i*n:])
	}
}

// gramOfRows sets the lower triangle of the rows×rows matrix to scale·AAᵀ.
func gramOfRows(gram, a []float64, rows, cols int, scale float64) {
	for i := range rows {
		for j := range i + 1 {
			gram[i*rows+j] = scale * vec.Dot(a[i*cols:][:cols], a[j*cols:])
		}
	}
}

// addOuter adds scale·xxᵀ to the lower triangle.
func addOuter(gram, x []float64, scale float64) {
	for i, v := range x {
		vec.AddScaled(gram[i*len(x):][:i+1], scale*v, x)
	}
}
