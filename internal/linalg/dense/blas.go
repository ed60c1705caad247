package dense

import (
	"context"

	"gonum.org/v1/gonum/blas"
)

// Gemm sets C = α·op(A)·op(B) + β·C. With β = 0, C is not read.
func Gemm(threads int, tA, tB blas.Transpose, alpha float64, a, b Matrix, beta float64, c Matrix) {
	left, rows, depth := op(tA, a)
	right, inner, cols := op(tB, b)
	mustFit(depth == inner && c.Rows == rows && c.Cols == cols)
	if rows == 0 || cols == 0 {
		return
	}
	for i := range rows {
		rescale(Row(c, i), beta)
	}
	p := product{alpha, left, right, c, depth, whole}
	p.run(context.Background(), threads)
}

// Syrk sets the lower triangle of C to that of α·op(A)·op(A)ᵀ + β·C.
func Syrk(threads int, t blas.Transpose, alpha float64, a Matrix, beta float64, c Matrix) {
	left, rows, depth := op(t, a)
	mustFit(c.Rows == rows && c.Cols == rows)
	for i := range rows {
		rescale(Row(c, i)[:i+1], beta)
	}
	p := product{alpha, left, left.transposed(), c, depth, lower}
	p.run(context.Background(), threads)
}

func rescale(row []float64, beta float64) {
	if beta == 0 {
		clear(row)
	} else if beta != 1 {
		substitute(row, beta, nil, nil, 0)
	}
}
