package envelope

import (
	"context"
	"errors"
	"fmt"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
)

const leastCostStage = "finding the least cost"

// MostAccurate solves P1.
func (d *Designer) MostAccurate(ctx context.Context, epsilon float64) (*designer.Design, error) {
	from := d.parts.Span().From
	if epsilon < from-d.LeastMiss() {
		return nil, d.parts.TooFast(epsilon)
	}
	return d.designAt(ctx, max(epsilon, from), designer.Outcome{})
}

// WithinResidual solves P2.
func (d *Designer) WithinResidual(ctx context.Context, delta float64) (*designer.Design, error) {
	if delta <= zeroResidual(d.Tolerances) {
		return d.WithinCost(ctx, 0)
	}
	return d.designBelow(ctx, zeroEnvelope(d.parts.Span()), Line{Intercept: delta}, designer.Outcome{})
}

// WithinCost finds the least ε with δ ≤ cost·(1−ε).
func (d *Designer) WithinCost(ctx context.Context, cost float64) (*designer.Design, error) {
	return d.designForCost(ctx, func(float64) float64 { return cost })
}

// NearLeastCost is WithinCost for a multiple of the least cost.
func (d *Designer) NearLeastCost(ctx context.Context, factor float64) (*designer.Design, error) {
	return d.designForCost(ctx, func(least float64) float64 { return factor * least })
}

// AtPrice is refused: here the sensors have no gains of their own to put a price on.
func (d *Designer) AtPrice(context.Context, float64) (*designer.Design, error) {
	return nil, fmt.Errorf("%w: a price on gain needs the weighted norm", model.ErrInvalid)
}

// designForCost finds the least cost, and then the fastest design whose cost is
// within the limit that follows from it.
func (d *Designer) designForCost(ctx context.Context, limit func(least float64) float64) (*designer.Design, error) {
	s, outcome, err := d.refine(ctx, leastCostStage, zeroEnvelope(d.parts.Span()), d.tail)
	if err != nil {
		return nil, err
	}
	best, exact := d.cheapest(s)
	cost := limit(best.cost())
	provenLeast := best.cost() - (outcome.Gap+d.Noise)/(1-best.Epsilon)
	switch {
	case outcome.Stopped:
		return d.designAt(ctx, best.Epsilon, outcome)
	case exact && cost <= d.Noise:
		return d.exactDesign(ctx, s.lower, best.Epsilon, outcome)
	case outcome.Gap <= d.Tol && (cost == 0 || cost < provenLeast):
		return nil, d.unreachable(ctx, cost, s.lower)
	}
	cost = max(cost, best.cost())
	return d.designBelow(ctx, s.lower, Line{Intercept: cost, Slope: cost}, outcome)
}

// exactDesign solves at the ε below which dual lines prove that no design is exact.
// Only a residual as small as the noise shows that this ε is enough: where the front
// is nearly flat, one within the tolerance can be had far short of ε_exact.
func (d *Designer) exactDesign(ctx context.Context, lower envelope, epsilon float64, earlier designer.Outcome) (*designer.Design, error) {
	design, err := d.designJustPast(ctx, epsilon, earlier)
	if err == nil && design.Delta > exactResidual(d.Tolerances) && !design.Stopped && d.parts.Slack() > 0 {
		design, err = d.followTail(ctx, lower, design)
	}
	if err != nil {
		return nil, err
	}
	if design.Delta > exactResidual(d.Tolerances) && !design.Stopped {
		design.Warnings = append(design.Warnings, hint.Sprintf("ε is not certified as the least with δ = 0, which may be larger: "+
			"the design is exact only to δ = %.2g; a smaller %v or another backend may settle it", design.Delta, hint.Tol))
	}
	return design, nil
}

// designJustPast allows for rounding in epsilon. Least-norm optima leave the spare budget unused.
func (d *Designer) designJustPast(ctx context.Context, epsilon float64, earlier designer.Outcome) (*designer.Design, error) {
	return d.designAt(ctx, epsilon+min(epsilonRounding, (1-epsilon)/2), earlier)
}

// followTail improves on a design that is exact but for the slack, below which a long
// tail of the front may hide. It solves where the tangents reach zero, with no slack:
// Newton's method from the left. If the tail never ends, the design stands.
func (d *Designer) followTail(ctx context.Context, lower envelope, nearly *designer.Design) (*designer.Design, error) {
	zero := func(lower envelope) float64 { return d.reach(lower, Line{}, 0) }
	r := &refiner{Task: d.Task, parts: d.parts}
	r.focus = func(lower envelope) []Point { return only(min(zero(lower), horizon(d.Tolerances)))(lower) }
	s, search, err := r.refine(ctx, "searching", lower)
	if err != nil {
		return nil, err
	}
	epsilon := zero(s.lower)
	if ctx.Err() != nil || epsilon >= horizon(d.Tolerances) {
		return nearly, nil
	}
	design, err := d.designJustPast(ctx, epsilon, search)
	if err == nil && (design.Stopped || design.Delta/(1-design.Epsilon) >= nearly.Delta/(1-nearly.Epsilon)) {
		return nearly, nil
	}
	return design, err
}

// designBelow finds the fastest design on or below limit. Its outcome includes
// that of the earlier work.
func (d *Designer) designBelow(ctx context.Context, lower envelope, limit Line, earlier designer.Outcome) (*designer.Design, error) {
	s, search, err := d.refine(ctx, "searching", lower, d.meeting(limit))
	if err != nil {
		return nil, err
	}
	if least := s.lower.at(1); limit.Slope == 0 && least > limit.Intercept+d.Noise {
		return nil, d.residualOutOfReach(ctx, limit.Intercept, least, s.lower)
	}
	// The lower bound reaches the limit a little before an inexact backend does.
	epsilon := d.reach(s.lower, limit, d.Noise+2*search.Gap)
	design, err := d.MostAccurate(ctx, epsilon)
	if err != nil {
		return nil, err
	}
	outcome := earlier.Merge(search).Merge(design.Outcome)
	if over := design.Delta - limit.At(design.Epsilon); over > d.Noise && !outcome.Stopped {
		further := d.reach(s.lower, limit, d.Noise+2*(search.Gap+over+design.Gap))
		if further > epsilon {
			design, err = d.MostAccurate(ctx, further)
			if err != nil {
				return nil, err
			}
		}
	}
	missed := designer.Outcome{Gap: design.Delta - limit.At(design.Epsilon)}
	design.Outcome = outcome.Merge(design.Outcome).Merge(missed)
	return design, nil
}

// designAt solves every part at epsilon. Its outcome includes that of the earlier work.
func (d *Designer) designAt(ctx context.Context, epsilon float64, earlier designer.Outcome) (*designer.Design, error) {
	design, blame, err := d.parts.Solve(ctx, epsilon)
	if err != nil {
		return nil, err
	}
	if margin := min(design.Gap, d.Tol) + d.Noise; design.Delta > margin {
		design.Limiting = blame(design.Delta - margin)
	} else if design.Epsilon > 0 {
		// With no residual left, the slowest sensors are the limit.
		design.Limiting = designer.Above(d.parts.SumsOfP(design.Weights), design.Epsilon*(1-d.RelTol))
	}
	design.Outcome = earlier.Merge(design.Outcome)
	design.Warnings = d.parts.Warnings()
	return design, nil
}

// unreachable names the sensors that cannot reach a cost even when very slow.
func (d *Designer) unreachable(ctx context.Context, cost float64, lower envelope) error {
	// With the least cost known, one more pass fixes where it begins.
	s, _, err := d.refine(ctx, leastCostStage, lower, d.tail)
	if err != nil {
		return err
	}
	best, _ := d.cheapest(s)
	epsilon := best.Epsilon
	if !lower.open {
		epsilon = max(epsilon, nearlyOne)
	}
	design, blame, err := d.parts.Solve(ctx, epsilon)
	if err != nil {
		return err
	}
	floor := min(cost*(1-epsilon)+design.Gap+d.Noise, design.Delta*(1-d.RelTol))
	return &designer.Unreachable{BestCost: best.cost(), BestEpsilon: best.Epsilon, Sensors: blame(floor), Warnings: d.parts.Warnings()}
}

// residualOutOfReach is for limits that keep the residual above delta at every ε.
func (d *Designer) residualOutOfReach(ctx context.Context, delta, least float64, lower envelope) error {
	err := d.unreachable(ctx, 0, lower)
	if u, ok := errors.AsType[*designer.Unreachable](err); ok {
		u.Proof = fmt.Sprintf("the limits keep the residual at %.6g or more, above %g", least, delta)
	}
	return err
}
