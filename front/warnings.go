package front

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/front/internal/task"
	"github.com/hdc/hdc/model"
)

// designWarnings names what makes valid weights of little use, and what to do instead.
func designWarnings(ctx context.Context, t task.Task, weights *model.Weights, p model.Performance) (warnings []string) {
	if p.Gain > hugeGain {
		warnings = append(warnings, fmt.Sprintf("the gain is %.3g: the network may need as many rounds, and amplify noise as much; "+
			"try design.ForTarget, or bound the gain with front.Epsilon", p.Gain))
	}
	if p.Cost > t.Unit+t.Tol {
		warnings = append(warnings, fmt.Sprintf("the cost %.6g is above ‖W‖ = %.6g, which weights of zero would have; "+
			"try design.ForTarget, or ask for a cost with front.MaxCost", p.Cost, t.Unit))
	}
	if off, notable := constantError(ctx, t, weights, p); notable {
		warnings = append(warnings, fmt.Sprintf("the target's rows sum to 1, but the limit's do not: "+
			"if all anchors hold 1, a sensor ends %.3g away from it; design.ForTarget keeps the sums", off))
	}
	return warnings
}

// constantError is how far the limit is from 1 if all anchors hold 1. That is notable
// if the target's rows sum to 1 more nearly. If ctx has ended, it is not worked out.
func constantError(ctx context.Context, t task.Task, weights *model.Weights, p model.Performance) (off float64, notable bool) {
	// In every norm a row of the error sums to at most K times the cost.
	if p.Cost*float64(t.Problem.Anchors()) <= constantTol || !t.Problem.SumsToOne() {
		return 0, false
	}
	off, err := t.Problem.ConstantError(ctx, weights)
	return off, err == nil && off > constantTol && off > departureFromOne(t.Problem)+t.Noise
}

// departureFromOne is the most by which a row of W that is not zero misses a sum of 1.
func departureFromOne(problem *model.Problem) (most float64) {
	for i := range problem.Sensors() {
		if sum := floats.Sum(problem.TargetRow(i)); sum != 0 {
			most = max(most, math.Abs(sum-1))
		}
	}
	return most
}
