// Package dense multiplies and factorises dense matrices, stored by rows.
//
// A threads argument of zero or less means every core. The bits of a result
// depend neither on it nor on the kernels in use. A triangular or symmetric
// matrix is its lower triangle: what lies above the diagonal is neither read
// nor written, unless a function says so. Shapes that do not fit are a bug in
// the caller, and panic.
package dense

import "gonum.org/v1/gonum/blas/blas64"

// Matrix has its entry (i, j) at Data[i*Stride+j].
type Matrix = blas64.General

// New returns a matrix of zeros.
func New(rows, cols int) Matrix {
	return Matrix{Rows: rows, Cols: cols, Stride: max(cols, 1), Data: make([]float64, rows*cols)}
}

// View is the rows×cols block of a that starts at (i, j). It shares a's storage.
func View(a Matrix, i, j, rows, cols int) Matrix {
	if rows == 0 || cols == 0 {
		return Matrix{Rows: rows, Cols: cols, Stride: a.Stride}
	}
	return Matrix{Rows: rows, Cols: cols, Stride: a.Stride, Data: a.Data[i*a.Stride+j:][:(rows-1)*a.Stride+cols]}
}

// Row is row i of a, which must have a column.
func Row(a Matrix, i int) []float64 { return a.Data[i*a.Stride:][:a.Cols] }

// Mirror copies the lower triangle of a square matrix onto the upper one.
func Mirror(a Matrix) {
	const band = 8 // rows read together, to fill a cache line of each row written
	for lo := 0; lo < a.Rows; lo += band {
		hi := min(lo+band, a.Rows)
		for j := range hi {
			row := Row(a, j)
			for i := max(lo, j+1); i < hi; i++ {
				row[i] = a.Data[i*a.Stride+j]
			}
		}
	}
}
