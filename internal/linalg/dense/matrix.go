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
	for lo := 0; lo < a.Rows; lo += tileRows {
		hi := min(lo+tileRows, a.Rows)
		Transpose(View(a, 0, lo, lo, hi-lo), View(a, lo, 0, hi-lo, lo))
		for i := lo; i < hi; i++ {
			for j := lo; j < i; j++ {
				a.Data[j*a.Stride+i] = a.Data[i*a.Stride+j]
			}
		}
	}
}

// MirrorUpper copies the upper triangle of a square matrix onto the lower one.
func MirrorUpper(a Matrix) {
	for lo := 0; lo < a.Rows; lo += tileRows {
		hi := min(lo+tileRows, a.Rows)
		if lo > 0 {
			transpose(View(a, lo, 0, hi-lo, lo), View(a, 0, lo, lo, hi-lo))
		}
		for i := lo; i < hi; i++ {
			for j := lo; j < i; j++ {
				a.Data[i*a.Stride+j] = a.Data[j*a.Stride+i]
			}
		}
	}
}

// Transpose sets to = fromᵀ. The two must not overlap.
func Transpose(to, from Matrix) {
	mustFit(to.Rows == from.Cols && to.Cols == from.Rows)
	const band = 64 // columns whose rows in to stay in the cache until they are full
	for lo := 0; lo < from.Cols; lo += band {
		cols := min(band, from.Cols-lo)
		transpose(View(to, lo, 0, cols, to.Cols), View(from, 0, lo, from.Rows, cols))
	}
}

func mustFit(fits bool) {
	if !fits {
		panic("dense: the shapes do not fit")
	}
}
