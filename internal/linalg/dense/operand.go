package dense

import (
	"sync"

	"gonum.org/v1/gonum/blas"
)

// operand is a matrix or its transpose: one of the two steps is 1.
type operand struct {
	data             []float64
	rowStep, colStep int
}

func plain(a Matrix) operand { return operand{a.Data, a.Stride, 1} }

// op returns op(A) with its shape, and panics if A's storage is too short.
func op(t blas.Transpose, a Matrix) (o operand, rows, cols int) {
	o = plain(View(a, 0, 0, a.Rows, a.Cols))
	if t == blas.NoTrans {
		return o, a.Rows, a.Cols
	}
	return o.transposed(), a.Cols, a.Rows
}

func (o operand) transposed() operand { return operand{o.data, o.colStep, o.rowStep} }

func (o operand) at(i, j int) float64 { return o.data[i*o.rowStep+j*o.colStep] }

// from is the block that starts at (i, j).
func (o operand) from(i, j int) operand {
	return operand{o.data[i*o.rowStep+j*o.colStep:], o.rowStep, o.colStep}
}

// scratch is storage that outlives a call, so that the next allocates nothing.
type scratch struct{ data []float64 }

// Buffers for packing are small and those for copies are large, so they are kept apart.
var packings, copies sync.Pool

// borrow returns a matrix of unspecified contents, and the scratch to put back.
func borrow(pool *sync.Pool, rows, cols int) (Matrix, *scratch) {
	s, found := pool.Get().(*scratch)
	if !found {
		s = new(scratch)
	}
	if len(s.data) < rows*cols {
		s.data = make([]float64, rows*cols)
	}
	return Matrix{Rows: rows, Cols: cols, Stride: cols, Data: s.data[:rows*cols]}, s
}
