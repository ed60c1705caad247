package firstorder

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// modes follows the lowest eigenpairs of L off the kernel as L changes, by inverse
// subspace iteration from the pairs of the L before.
type modes struct {
	kernel  dense.Matrix
	threads int
	random  *rand.Rand

	vectors, spare dense.Matrix // a column for each mode
	values         []float64    // ascending
	change         []float64    // sin² of the angle by which the last step turned each vector
}

func newModes(kernel dense.Matrix, threads int) *modes {
	m := &modes{kernel: kernel, threads: threads, random: rand.New(rand.NewPCG(1, 1))}
	m.vectors.Rows = kernel.Rows
	m.widen(modesAtOnce)
	return m
}

// most is the largest block that the iteration may have.
func (m *modes) most() int { return min(mostModes, m.kernel.Rows-m.kernel.Cols) }

// widen adds random vectors to the block, and keeps it orthonormal.
func (m *modes) widen(more int) {
	n, old := m.vectors.Rows, m.vectors.Cols
	width := min(old+more, m.most())
	wider := dense.New(n, width)
	for i := range n {
		row := dense.Row(wider, i)
		copy(row, m.vectors.Data[i*old:(i+1)*old])
		for j := old; j < width; j++ {
			row[j] = m.random.Float64() - 0.5
		}
	}
	fresh := dense.View(wider, 0, old, n, width-old)
	m.deflate(fresh, m.kernel)
	for j := old; j < width; j++ {
		column := dense.View(wider, 0, j, n, 1)
		if j > 0 {
			m.deflate(column, dense.View(wider, 0, 0, n, j))
		}
		square := dense.New(1, 1)
		dense.Gemm(m.threads, blas.Trans, blas.NoTrans, 1, column, column, 0, square)
		for i := range n {
			column.Data[i*width] /= math.Sqrt(square.Data[0])
		}
	}
	m.vectors, m.spare = wider, dense.New(n, width)
	m.values, m.change = make([]float64, width), make([]float64, width)
}

// deflate removes from x its part in the span of an orthonormal basis.
func (m *modes) deflate(x, basis dense.Matrix) {
	parts := dense.New(basis.Cols, x.Cols)
	dense.Gemm(m.threads, blas.Trans, blas.NoTrans, 1, basis, x, 0, parts)
	dense.Gemm(m.threads, blas.NoTrans, blas.NoTrans, -1, basis, parts, 1, x)
}

// step replaces the block X by the Ritz vectors of Y = L⁺X. Since LY = X, they solve
// YᵀX·c = λ·YᵀY·c. It reports false, and keeps X, if L is singular to rounding.
func (m *modes) step(pinned *cholesky.Factor) bool {
	x, y := m.vectors, m.spare
	copy(y.Data, x.Data)
	pinned.SolveBlock(y)
	m.deflate(y, m.kernel)

	k := x.Cols
	stiffness, mass := dense.New(k, k), dense.New(k, k)
	dense.Gemm(m.threads, blas.Trans, blas.NoTrans, 1, y, x, 0, stiffness)
	dense.Gemm(m.threads, blas.Trans, blas.NoTrans, 1, y, y, 0, mass)
	for j := range k {
		overlap := stiffness.Data[j*k+j]
		m.change[j] = 1 - overlap*overlap/mass.Data[j*k+j]
	}
	if !solvePencil(stiffness, mass, m.values) || !(m.values[0] > 0) {
		return false
	}
	dense.Gemm(m.threads, blas.NoTrans, blas.NoTrans, 1, y, stiffness, 0, x)
	return true
}

// solvePencil overwrites A with the vectors C of A·c = λ·B·c, where CᵀBC = I. It spoils B.
func solvePencil(a, b dense.Matrix, values []float64) bool {
	var routines gonum.Implementation
	k := a.Rows
	if !vec.Finite(vec.MaxAbs(b.Data)) || !routines.Dpotrf(blas.Lower, k, b.Data, k) {
		return false
	}
	dense.Trsm(1, blas.Left, blas.NoTrans, b, a)
	dense.Trsm(1, blas.Right, blas.Trans, b, a)
	work := make([]float64, 3*k)
	if !routines.Dsyev(lapack.EVCompute, blas.Lower, k, a.Data, k, values, work, len(work)) {
		return false
	}
	dense.Trsm(1, blas.Left, blas.Trans, b, a)
	return true
}
