package inertia

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// bound is the lower bound on the problem's objective that the certificate proves, by
// the formula in its comment. It fails if the certificate's matrices are not semidefinite.
func (c *checker) bound(ctx context.Context, dual problem.SparseDual) (float64, error) {
	p := c.problem
	if !(dual.Pinned >= 0 && dual.Upper >= 0) || slices.ContainsFunc(dual.Diagonal, math.Signbit) {
		return 0, errors.New("the certificate has a negative multiplier")
	}
	residuals := make([]float64, len(p.Links))

	negative := 0
	if dual.Shift > 0 && !p.IsStress() && vec.MaxAbs(dual.Pins) == 0 {
		negative = 1
	}
	c.assemble(-dual.Shift, +1, dual.Weights)
	vec.AddScaled(c.diagonal, 1, dual.Pins)
	lowTrace, err := c.addInverse(ctx, residuals, dual.Pinned, negative)
	if err != nil {
		return 0, err
	}
	lowTrace += c.addOuter(residuals, dual.Low)

	c.assemble(1, -1, dual.Weights)
	negated, err := c.addInverse(ctx, residuals, -dual.Upper, 0)
	if err != nil {
		return 0, err
	}
	highTrace := -negated

	half := vec.Norm1(dual.Diagonal) / 2
	condition := (lowTrace - half) / (highTrace + half + c.repair(residuals, dual))
	if !vec.Finite(condition) {
		return 0, errors.New("the certificate is not finite")
	}
	condition = max(1, condition*(1-boundRounding))
	if p.Nonnegative {
		return (condition - 1) / (condition + 1), nil
	}
	return condition, nil
}

// addInverse adds aₑᵀYaₑ to each residual, for Y = scale·M⁻¹ and the matrix M last
// assembled, which must have so many negative eigenvalues. It returns the trace of Y off the kernel.
func (c *checker) addInverse(ctx context.Context, residuals []float64, scale float64, negative int) (float64, error) {
	found, err := c.factor.UpdateQuasiDefinite(ctx, c.diagonal, c.values)
	if err == nil && found != negative {
		err = errors.New("a matrix is not definite")
	}
	if err != nil {
		return 0, fmt.Errorf("checking the certificate: %w", err)
	}
	if err := c.factor.Inverse(ctx, c.diagonal, c.values); err != nil {
		return 0, err
	}
	for e, link := range c.problem.Links {
		residuals[e] += scale * (c.diagonal[link[0]] + c.diagonal[link[1]] - 2*c.values[e])
	}
	kernel := c.problem.Kernel
	solved := clone(kernel)
	c.factor.SolveBlock(solved)
	return scale * (floats.Sum(c.diagonal) - vec.Dot(clone(kernel).Data, solved.Data)), nil
}

// addOuter is addInverse for Y = U·Uᵀ, with U projected off the kernel.
func (c *checker) addOuter(residuals []float64, u dense.Matrix) float64 {
	u = clone(u)
	parts := dense.New(c.problem.Kernel.Cols, u.Cols)
	dense.Gemm(1, blas.Trans, blas.NoTrans, 1, c.problem.Kernel, u, 0, parts)
	dense.Gemm(1, blas.NoTrans, blas.NoTrans, -1, c.problem.Kernel, parts, 1, u)
	for e, link := range c.problem.Links {
		to := dense.Row(u, link[1])
		for j, from := range dense.Row(u, link[0]) {
			residuals[e] += (from - to[j]) * (from - to[j])
		}
	}
	return vec.Dot(u.Data, u.Data)
}

// repair is ρ, the most that the residuals can be worth, net of the multipliers.
func (c *checker) repair(residuals []float64, dual problem.SparseDual) (sum float64) {
	p := c.problem
	dimensions := p.Kernel.Cols - 1
	squares := make([]float64, p.Nodes)
	for e, link := range p.Links {
		i, j, residual := link[0], link[1], residuals[e]
		for a := range dimensions {
			offset := dense.Row(p.Kernel, i)[a+1] - dense.Row(p.Kernel, j)[a+1]
			residual += offset * (dual.Balance[i*dimensions+a] - dual.Balance[j*dimensions+a])
		}
		if p.Nonnegative {
			residual = max(0, residual-dual.Diagonal[i]-dual.Diagonal[j])
		}
		squares[i] += residual * residual
		squares[j] += residual * residual
	}
	for _, square := range squares {
		sum += math.Sqrt(square) / 4
	}
	return sum
}

func clone(a dense.Matrix) dense.Matrix {
	b := dense.New(a.Rows, a.Cols)
	for i := range a.Rows {
		copy(dense.Row(b, i), dense.Row(a, i))
	}
	return b
}
