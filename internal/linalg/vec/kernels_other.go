//go:build !amd64 || purego

package vec

// MaxAbs is max|xᵢ|. It is NaN if any element is.
func MaxAbs(x []float64) float64 { return maxAbsGo(x) }

// ResidualNorm1 is ‖b − Ax‖₁, for A stored row by row.
func ResidualNorm1(a, x, b []float64) float64 { return residualNorm1Go(a, x, b) }

// MaxAbsOfColumns is ‖Aᵀy‖∞, for A stored row by row.
func MaxAbsOfColumns(a []float64, cols int, y []float64) float64 {
	return maxAbsOfColumnsGo(a, cols, y)
}

// Prefetch is a hint that Go has no way to give.
func Prefetch([]float64, []int32, int, int) {}

// AddRows adds scalesⱼ times row rowsⱼ+shift of x to sum, for each j in turn. The rows
// are as long as sum, and must ascend.
func AddRows(sum, x []float64, rows []int32, shift int, scales []float64) {
	addRowsGo(sum, x, rows, shift, scales, 0)
}
