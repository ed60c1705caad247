package interior

import (
	"context"

	"gonum.org/v1/gonum/blas"

	"github.com/hdc/hdc/internal/linalg/dense"
)

// canTurnToGram tells whether formGram is yet to be tried, and within its budget.
func (s *solver) canTurnToGram() bool {
	n, free := float64(s.Nodes), float64(s.stresses.free)
	entries := free * n * n
	return s.IsStress() && !s.usesGram && 8*entries <= gramBytes && 2*entries*(free+2*n) <= gramFlops
}

// formGram forms the Schur matrix of the free variables as a Gram matrix. With X = PPᵀ
// and S⁻¹ = QQᵀ, its entries are ⟨PᵀFᵢQ, PᵀFⱼQ⟩.
//
// In a badly conditioned stress the links' terms all but cancel. Here they do so before
// they are squared, which keeps twice the digits of formSchur at many times its cost.
func (s *solver) formGram(ctx context.Context) error {
	n, free := s.Nodes, s.freeSchur()
	scaled, y := dense.New(free.Rows, n*n), make([]float64, len(s.y))
	for i := range free.Rows {
		clear(dense.Row(free, i))
	}
	for _, c := range s.cones {
		c.findRoots()
		for i := range free.Rows {
			if err := ctx.Err(); err != nil {
				return err
			}
			clear(y)
			y[i] = 1
			s.stresses.expand(y)
			c.scale(dense.Matrix{Rows: n, Cols: n, Stride: n, Data: dense.Row(scaled, i)}, y)
		}
		dense.Syrk(s.threads, blas.NoTrans, 1, scaled, 1, free)
	}
	return nil
}

// scale sets out to PᵀF(y)Q. It needs a product of zero, and leaves one.
func (c *cone) scale(out dense.Matrix, y []float64) {
	c.addTimesSlack(c.product, c.xRoot, y)
	dense.Gemm(c.threads, blas.NoTrans, blas.Trans, 1, c.product, c.inverseRoot, 0, out)
	clear(c.product.Data)
}

// subtractThroughRoots takes X·F(y)·S⁻¹ from dX as P(PᵀF(y)Q)Qᵀ, which matches the Gram
// matrix to rounding.
func (c *cone) subtractThroughRoots(y []float64) {
	scaled, half := dense.New(c.Nodes, c.Nodes), dense.New(c.Nodes, c.Nodes)
	c.scale(scaled, y)
	dense.Gemm(c.threads, blas.Trans, blas.NoTrans, 1, c.xRoot, scaled, 0, half)
	dense.Gemm(c.threads, blas.NoTrans, blas.NoTrans, -1, half, c.inverseRoot, 1, c.dx)
}

// findRoots computes Pᵀ and Qᵀ, which vanish on the kernel.
func (c *cone) findRoots() {
	p, q := dense.New(c.Nodes, c.Nodes), dense.New(c.Nodes, c.Nodes)
	for i := range c.Nodes {
		dense.Row(q, i)[i] = 1
		for j, v := range dense.Row(c.xFactor, i)[:i+1] {
			dense.Row(p, j)[i] = v
		}
	}
	dense.Trsm(c.threads, blas.Left, blas.NoTrans, c.sFactor, q)
	along := dense.New(c.Nodes, c.Kernel.Cols)
	for _, root := range []dense.Matrix{p, q} {
		dense.Gemm(c.threads, blas.NoTrans, blas.NoTrans, 1, root, c.Kernel, 0, along)
		dense.Gemm(c.threads, blas.NoTrans, blas.Trans, -1, along, c.Kernel, 1, root)
	}
	c.xRoot, c.inverseRoot = p, q
}
