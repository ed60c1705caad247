package coupled

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
)

// withoutSolver moves the fastest weights towards P = I, if the limits allow that, as far
// as epsilon does. Without limits it is P = εI, which leaves 1−ε of the residual at ε = 0.
func (c *Program) withoutSolver(epsilon float64) *model.Weights {
	if c.span.Ends != nil {
		return c.fastest
	}
	weights := designer.Mix(c.fastest, designer.Idle(c.Problem.Network), (epsilon-c.span.From)/(1-c.span.From))
	c.cancelHeard(weights)
	return weights
}

// cancelHeard gives B its best value for P. A solver leaves it anywhere in the
// columns that are not the worst.
func (c *Program) cancelHeard(weights *model.Weights) {
	for i := range c.Problem.Sensors() {
		c.Problem.CancelHeard(weights, i)
	}
}

func (c *Program) measure(weights *model.Weights) model.Performance {
	performance, _ := c.Problem.Measure(context.Background(), weights, c.Norms) // the weights and norms are valid
	return performance
}

// blame lists the sensors whose residual exceeds floor or, in the 1-norm, adds to a column that does.
func (c *Program) blame(weights *model.Weights, floor float64) []int {
	shares := make([]float64, c.Problem.Sensors())
	if c.Norms.Norm != model.NormOne {
		for i := range shares {
			shares[i] = c.Problem.RowResidual(weights, i, c.Norms.Residual)
		}
		return designer.Above(shares, floor)
	}
	columns := make([]float64, c.Problem.Anchors())
	eachEntry := func(do func(i int, anchor int32, magnitude float64)) {
		for i := range shares {
			c.Problem.ResidualEntries(weights, i, func(anchors []int32, values []float64) {
				for at, anchor := range anchors {
					do(i, anchor, math.Abs(values[at]))
				}
			})
		}
	}
	eachEntry(func(_ int, anchor int32, magnitude float64) { columns[anchor] += magnitude })
	eachEntry(func(i int, anchor int32, magnitude float64) {
		if columns[anchor] > floor {
			shares[i] = max(shares[i], magnitude)
		}
	})
	return designer.Above(shares, blameShare*slices.Max(shares))
}
