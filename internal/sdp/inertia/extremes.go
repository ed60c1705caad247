package inertia

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// extremes encloses the eigenvalues of L off the kernel. It fails unless LV = 0 to
// rounding and L is definite off V.
func (c *checker) extremes(ctx context.Context, weights []float64) (lowest, highest float64, err error) {
	// The highest eigenvalue is at least any entry of a semidefinite L, and at most twice any row's |weights|.
	least, most := vec.MaxAbs(weights), 0.0
	sums := make([]float64, c.problem.Nodes)
	for e, link := range c.problem.Links {
		for _, i := range link {
			sums[i] += math.Abs(weights[e])
			most = max(most, 2*sums[i])
		}
	}
	if least == 0 || !vec.Finite(least) {
		return 0, 0, errors.New("the weights are all zero, or not finite")
	}
	c.assemble(0, +1, weights)
	l := eigen.NewInertia(c.factor, c.diagonal, c.values)
	highest = l.Highest(ctx, eigen.Interval{Low: least, High: most * (1 + resolution)}, resolution)
	floor, nullity := leastEigenvalue*highest, c.problem.Kernel.Cols
	definite := l.CountBelow(ctx, floor) == nullity
	if definite {
		lowest = l.Lowest(ctx, eigen.Interval{Low: floor, High: highest}, nullity, resolution)
	}
	imbalance := c.imbalance(weights)
	switch {
	case ctx.Err() != nil:
		return 0, 0, ctx.Err()
	case imbalance > mostImbalance*highest:
		return 0, 0, fmt.Errorf("the weights are out of equilibrium by %.3g", imbalance/highest)
	case !definite || imbalance >= lowest:
		return 0, 0, errors.New("the weights' matrix is not positive definite off its kernel")
	}
	return lowest, highest, nil
}

// imbalance is the Frobenius norm of LV.
func (c *checker) imbalance(weights []float64) float64 {
	kernel := c.problem.Kernel
	forces := dense.New(kernel.Rows, kernel.Cols)
	for e, link := range c.problem.Links {
		for j := range kernel.Cols {
			force := weights[e] * (dense.Row(kernel, link[0])[j] - dense.Row(kernel, link[1])[j])
			dense.Row(forces, link[0])[j] += force
			dense.Row(forces, link[1])[j] -= force
		}
	}
	return vec.Norm2(forces.Data)
}
