package inertia

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/sdp/problem"
)

// Check scales the weights, measures them and proves their lower bound. A nil dual gives
// the trivial bound.
func Check(ctx context.Context, p problem.Problem, weights []float64, dual *problem.SparseDual, threads int) (problem.Answer, error) {
	if p.Nonnegative && slices.Min(weights) < 0 {
		return problem.Answer{}, errors.New("a mixing weight that was found is negative")
	}
	c, err := newChecker(ctx, p, threads)
	if err != nil {
		return problem.Answer{}, err
	}
	lowest, highest, err := c.extremes(ctx, weights)
	if err != nil {
		return problem.Answer{}, err
	}
	scale := 2 / (lowest + highest)
	if p.Nonnegative { // no self-weight may be negative, in whatever order it is summed
		c.assemble(0, +1, weights)
		scale = min(scale, (1-float64(p.Nodes)*epsilon)/slices.Max(c.diagonal))
	}
	answer := problem.Answer{
		Weights:    floats.ScaleTo(make([]float64, len(weights)), scale, weights),
		Lowest:     scale * lowest,
		Highest:    scale * highest,
		LowerBound: p.Objective(1, 1),
	}
	if dual != nil {
		answer.LowerBound, err = c.bound(ctx, *dual)
	}
	return answer, err
}
