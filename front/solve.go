package front

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/model"
)

// Solve designs weights that meet a goal. In the ∞-norm every sensor gets its own
// optimum at the design's ε, and of equal optima the one with the smallest weights. A goal
// that no weights can meet gives an [*UnreachableError].
//
// In the weighted norm only [Price] and [Exact] have a proven optimum. The other
// goals give the best design found, which is never worse than the plain ∞-norm's.
func Solve(ctx context.Context, problem *model.Problem, goal Goal, opts Options) (*Design, error) {
	if err := goal.Validate(); err != nil {
		return nil, err
	}
	if goal.kind == priceGoal && opts.Norms.Norm != model.NormWeighted {
		return nil, fmt.Errorf("%w: a price on gain needs the weighted norm", model.ErrInvalid)
	}
	return withRun(ctx, problem, opts, func(r *run) (*Design, error) {
		if r.weighted != nil {
			return r.weighted.design(ctx, goal)
		}
		return r.meet(ctx, goal)
	})
}

func (r *run) meet(ctx context.Context, goal Goal) (*Design, error) {
	switch {
	case goal.kind == epsilonGoal:
		return r.designAt(ctx, goal.value)
	case goal.kind == residualGoal && goal.value > 10*r.noise:
		return r.designBelow(ctx, zeroEnvelope(), line{intercept: goal.value})
	}
	s, err := r.squeeze(ctx, "finding the least cost", zeroEnvelope(), r.tail)
	if err != nil {
		return nil, err
	}
	best, exact := r.cheapest(s)
	cost := goal.value
	switch goal.kind {
	case defaultGoal:
		cost = nearLeast * best.cost()
	case residualGoal:
		cost = 0 // a residual that small is none
	}
	switch {
	case r.stopped:
		return r.designAt(ctx, best.epsilon)
	case exact && cost <= r.noise:
		// Least-norm optima leave the spare budget unused.
		return r.designAt(ctx, best.epsilon+min(1e-9, (1-best.epsilon)/2))
	case r.gap <= r.tol && (cost == 0 || cost < best.cost()-(s.gap()+r.noise)/(1-best.epsilon)):
		return nil, r.unreachable(ctx, goal, cost, s.lower)
	}
	cost = max(cost, best.cost())
	return r.designBelow(ctx, s.lower, line{intercept: cost, slope: cost})
}

// designBelow finds the fastest design on or below limit.
func (r *run) designBelow(ctx context.Context, lower envelope, limit line) (*Design, error) {
	s, err := r.squeeze(ctx, "searching", lower, r.meeting(limit))
	if err != nil {
		return nil, err
	}
	// The lower bound reaches the limit a little before an inexact backend does.
	epsilon := r.reach(s.lower, limit, r.noise+2*s.gap())
	design, err := r.designAt(ctx, epsilon)
	if err != nil {
		return nil, err
	}
	if over := design.Delta - limit.at(design.Epsilon); over > r.noise && !r.stopped {
		if further := r.reach(s.lower, limit, r.noise+2*(s.gap()+over+design.Gap)); further > epsilon {
			if design, err = r.designAt(ctx, further); err != nil {
				return nil, err
			}
		}
	}
	r.gap = max(r.gap, design.Delta-limit.at(design.Epsilon))
	return design, nil
}

func (r *run) designAt(ctx context.Context, epsilon float64) (*Design, error) {
	design, blame, err := r.parts.design(ctx, epsilon)
	if err != nil {
		return nil, err
	}
	r.gap = max(r.gap, design.Gap)
	r.stopped = r.stopped || design.Status == Stopped
	if margin := min(design.Gap, r.tol) + r.noise; design.Delta > margin {
		design.Limiting = blame(design.Delta - margin)
	} else if design.Epsilon > 0 {
		// With no residual left, the slowest sensors are the limit.
		design.Limiting = above(r.slowness(design.Weights), design.Epsilon*(1-r.Tol))
	}
	return design, nil
}

// slowness gives each sensor's sum in P, of which ‖P‖ is the largest.
func (r *run) slowness(weights *model.Weights) []float64 {
	if r.Norms.Norm == model.NormOne {
		return weights.ColumnNorms()
	}
	sums := make([]float64, weights.Sensors())
	for i := range sums {
		sums[i] = weights.RowNorm(i)
	}
	return sums
}

// above lists the sensors whose value exceeds floor, largest first.
func above(values []float64, floor float64) []int {
	var sensors []int
	for i, v := range values {
		if v > floor {
			sensors = append(sensors, i)
		}
	}
	slices.SortFunc(sensors, func(a, b int) int { return cmp.Or(cmp.Compare(values[b], values[a]), a-b) })
	return sensors
}

// unreachable names the sensors that cannot reach a cost even when very slow.
func (r *run) unreachable(ctx context.Context, goal Goal, cost float64, lower envelope) error {
	// With the least cost known, one more pass fixes where it begins.
	s, err := r.squeeze(ctx, "finding the least cost", lower, r.tail)
	if err != nil {
		return err
	}
	best, _ := r.cheapest(s)
	epsilon := max(best.epsilon, 0.999)
	design, blame, err := r.parts.design(ctx, epsilon)
	if err != nil {
		return err
	}
	sensors := blame(min(cost*(1-epsilon)+design.Gap+r.noise, design.Delta*(1-r.Tol)))
	return &UnreachableError{goal, best.cost(), best.epsilon, r.names(sensors), r.parts.warnings()}
}

func (r *run) names(sensors []int) []string {
	names := make([]string, len(sensors))
	for i, sensor := range sensors {
		names[i] = r.problem.SensorName(sensor)
	}
	return names
}
