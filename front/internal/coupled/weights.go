package coupled

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// selfOnly is the design P = εI, which leaves 1−ε of the residual at ε = 0.
func (c *Program) selfOnly(epsilon float64) *model.Weights {
	weights := model.NewWeights(c.Problem.Network)
	for i := range weights.SelfWeights() {
		weights.SelfWeights()[i] = epsilon
	}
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

// blame lists the sensors by their residual in the columns that exceed floor.
func (c *Program) blame(weights *model.Weights, floor float64) []int {
	shares := make([]float64, c.Problem.Sensors())
	residual, columns := make([]float64, c.Problem.Anchors()), make([]float64, c.Problem.Anchors())
	for i := range shares {
		c.Problem.ResidualRow(weights, i, residual)
		vec.AddAbs(columns, residual)
	}
	for i := range shares {
		c.Problem.ResidualRow(weights, i, residual)
		for k, r := range residual {
			if columns[k] > floor {
				shares[i] = max(shares[i], math.Abs(r))
			}
		}
	}
	return designer.Above(shares, blameShare*slices.Max(shares))
}
