package inertia

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// extremes encloses the eigenvalues of L off the kernel, by bisection: highest·I − L has a
// Cholesky factor, and L − lowest·I has no negative pivots but the kernel's (Sylvester's law
// of inertia). It fails unless LV = 0 to rounding and L is definite off V.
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
	highest = bisect(most*(1+resolution), least, func(shift float64) bool {
		c.assemble(shift, -1, weights)
		return c.factor.Update(ctx, c.diagonal, c.values) == nil
	})

	below := func(shift float64) bool {
		c.assemble(-shift, +1, weights)
		negative, err := c.factor.UpdateQuasiDefinite(ctx, c.diagonal, c.values)
		return err == nil && negative == c.problem.Kernel.Cols
	}
	floor := leastEigenvalue * highest
	definite := below(floor)
	if definite {
		lowest = bisect(floor, highest, below)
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

// bisect moves a positive value that passes the test towards one that does not.
func bisect(passes, fails float64, test func(float64) bool) float64 {
	for math.Abs(passes-fails) > resolution*passes {
		middle := math.Sqrt(passes) * math.Sqrt(fails)
		if test(middle) {
			passes = middle
		} else {
			fails = middle
		}
	}
	return passes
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
