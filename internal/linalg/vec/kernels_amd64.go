//go:build !purego

package vec

import "github.com/hdc/hdc/internal/simd"

//go:generate go run -C ../../../tools ./kernelgen -out kernels_amd64.s internal/linalg/vec

// MaxAbs is max|xᵢ|. It is NaN if any element is.
func MaxAbs(x []float64) float64 {
	if simd.AVX2 && len(x) >= quad {
		return maxAbsAVX2(x)
	}
	return maxAbsGo(x)
}

// ResidualNorm1 is ‖b − Ax‖₁, for A stored row by row.
func ResidualNorm1(a, x, b []float64) float64 {
	if simd.AVX2 && len(x) >= quad && len(b) > 0 {
		return residualNorm1AVX2(a[:len(x)*len(b)], x, b)
	}
	return residualNorm1Go(a, x, b)
}

// MaxAbsOfColumns is ‖Aᵀy‖∞, for A stored row by row.
func MaxAbsOfColumns(a []float64, cols int, y []float64) float64 {
	if simd.AVX2 && cols >= quad && len(y) > 0 {
		return maxAbsOfColumnsAVX2(a[:cols*len(y)], cols, y)
	}
	return maxAbsOfColumnsGo(a, cols, y)
}

// AddRows adds scalesⱼ times row rowsⱼ+shift of x to sum, for each j in turn. The rows
// are as long as sum, and must ascend.
func AddRows(sum, x []float64, rows []int32, shift int, scales []float64) {
	done := 0
	if simd.AVX2 && len(rows) > 0 {
		_ = x[(int(rows[0])+shift)*len(sum) : (int(rows[len(rows)-1])+shift+1)*len(sum)] // checks the bounds of all
		addRowsAVX2(sum, x, rows, shift, scales[:len(rows)])
		done = len(sum) / quad * quad
	}
	addRowsGo(sum, x, rows, shift, scales, done)
}

// Prefetch starts to load x[(rows[i]+shift)·stride], for each i, into the cache.
// It is only a hint, and never faults.
//
//go:noescape
func Prefetch(x []float64, rows []int32, shift, stride int)

//go:noescape
func addRowsAVX2(sum, x []float64, rows []int32, shift int, scales []float64)

//go:noescape
func maxAbsAVX2(x []float64) float64

//go:noescape
func residualNorm1AVX2(a, x, b []float64) float64

//go:noescape
func maxAbsOfColumnsAVX2(a []float64, cols int, y []float64) float64
