package dense

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// ErrNotPositive says that a matrix is not positive definite, to rounding.
var ErrNotPositive = errors.New("the matrix is not positive definite")

// Gemm sets C = α·op(A)·op(B) + β·C. With β = 0, C is not read.
func Gemm(threads int, tA, tB blas.Transpose, alpha float64, a, b Matrix, beta float64, c Matrix) {
	blas64.Gemm(tA, tB, alpha, a, b, beta, c)
}

// Syrk sets the lower triangle of C to that of α·op(A)·op(A)ᵀ + β·C.
func Syrk(threads int, t blas.Transpose, alpha float64, a Matrix, beta float64, c Matrix) {
	blas64.Syrk(t, alpha, a, beta, symmetric(c))
}

// Trsm overwrites B with op(L)⁻¹·B (blas.Left) or B·op(L)⁻¹ (blas.Right).
func Trsm(threads int, side blas.Side, t blas.Transpose, l, b Matrix) {
	blas64.Trsm(side, t, 1, triangular(l), b)
}

// Cholesky overwrites A with L, where A = LLᵀ. It fails with [ErrNotPositive]
// or the context's error, and A is then spoilt.
func Cholesky(ctx context.Context, threads int, a Matrix) error {
	if _, ok := lapack64.Potrf(symmetric(a)); !ok {
		return ErrNotPositive
	}
	return ctx.Err()
}

// Solve overwrites B with (LLᵀ)⁻¹·B.
func Solve(threads int, l, b Matrix) {
	Trsm(threads, blas.Left, blas.NoTrans, l, b)
	Trsm(threads, blas.Left, blas.Trans, l, b)
}

// SolveVector overwrites x with (LLᵀ)⁻¹·x.
func SolveVector(l Matrix, x []float64) {
	Solve(1, l, Matrix{Rows: len(x), Cols: 1, Stride: 1, Data: x})
}

// Invert overwrites L with both triangles of (LLᵀ)⁻¹. It fails only if ctx ends.
func Invert(ctx context.Context, threads int, l Matrix) error {
	lapack64.Potri(triangular(l))
	Mirror(l)
	return ctx.Err()
}

func symmetric(a Matrix) blas64.Symmetric {
	return blas64.Symmetric{N: a.Rows, Stride: a.Stride, Data: a.Data, Uplo: blas.Lower}
}

func triangular(a Matrix) blas64.Triangular {
	return blas64.Triangular{N: a.Rows, Stride: a.Stride, Data: a.Data, Uplo: blas.Lower, Diag: blas.NonUnit}
}
