package firstorder

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/sdp/problem"
)

// estimateBound is the lower bound on κ that the gradient's own matrices give, by the
// formula of problem.SparseDual. For fastest mixing, κ stands for (1 + modulus)/(1 − modulus).
func (d *descent) estimateBound() float64 {
	squares := make([]float64, d.Nodes)
	for e, link := range d.Links {
		residual := -d.gradient[e]
		if d.Nonnegative {
			residual = max(0, residual-d.linkWeight()/d.weights[e])
		}
		squares[link[0]] += residual * residual
		squares[link[1]] += residual * residual
	}
	low, high := 0.0, d.upperWeight()*(d.upper.trace-float64(d.Kernel.Cols))
	if d.bulk {
		low = d.bulkTrace(d.soft)
	}
	for j, share := range d.shares {
		low += d.lowScale * share / d.modes.values[j]
	}
	for i, square := range squares {
		high += math.Sqrt(square) / 4
		if d.Nonnegative {
			low -= d.nodeWeight() / d.slack[i] / 2
			high += d.nodeWeight() / d.slack[i] / 2
		}
	}
	return low / high
}

// record copies the gradient's matrices into a certificate.
func (d *descent) record(dual *problem.SparseDual) {
	dual.Weights = append(dual.Weights[:0], d.weights...)
	dual.Pins, dual.Shift = d.lower.offset, -d.shift
	dual.Pinned, dual.Upper = d.lowerWeight(), d.upperWeight()
	dual.Low = d.low()
	dual.Balance = slices.Clone(d.balance)
	if d.Nonnegative {
		dual.Diagonal = dual.Diagonal[:0]
		for _, slack := range d.slack {
			dual.Diagonal = append(dual.Diagonal, d.nodeWeight()/slack)
		}
	}
}
