package weighted

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	priceRatio = 10 // between the prices that bracket a goal
	priceSteps = 7  // bisections of that bracket
	blendSteps = 14 // bisections between two sets of weights
)

// search is one walk over the prices, for one goal or curve, with what it learns
// on the way.
type search struct {
	*Designer
	floors           []floor
	goal             *costGoal // if set, the search goes on to the least price unless the goal is ruled out
	lowestPrice      float64   // that a descent has tried
	uncertifiedPrice float64   // the highest low price at which the backend fell short, or 0
	stopped          bool      // whether the context cut a step short
	progress         progress
	summaries        summaries // nil unless fits can be tall
}

// newSearch starts a search. The goal may be nil.
func (d *Designer) newSearch(goal *costGoal) *search {
	s := &search{Designer: d, goal: goal, progress: progress{report: d.SearchProgress, cheapest: d.zero}}
	if !d.Cold && !d.isLimited() && d.Charges == nil && d.Problem.TargetWidth() >= tallRatio*mostLargeRows {
		s.summaries = make(summaries, d.Problem.Sensors())
	}
	return s
}

// floor is the proof, from one price, that all weights have cost + price·gain ≥ z.
type floor struct{ z, price float64 }

// at is the cost that weights with at most a gain cannot beat.
func (f floor) at(gain float64) float64 { return f.z - f.price*gain }

// optimum solves at a price, warm from another candidate.
func (s *search) optimum(ctx context.Context, from *candidate, price float64) (*candidate, error) {
	if s.Cold {
		from = s.zero
	}
	return s.converge(ctx, s.newPolicy(from, price), from)
}

// converge runs a policy to its optimum. If the weights diverge, it gives from's.
func (s *search) converge(ctx context.Context, p *policy, from *candidate) (*candidate, error) {
	price := p.price
	converged, err := p.converge(ctx, s.progress.swept)
	if designer.Failure(ctx, err) != nil && !errors.Is(err, fixedpoint.ErrDiverges) {
		return nil, err
	}
	if !converged && ctx.Err() != nil {
		s.stopped = true
	}
	c, err := s.measure(ctx, p.weights)
	if err != nil {
		return nil, err
	}
	if !vec.Finite(c.Gain) { // the price is lost in rounding
		*c = *from
		converged = false
	}
	c.price, c.unproven = price, false
	s.progress.see(c)
	if !converged {
		c.gap = c.Cost + price*(c.Gain-1) // no weights have z below λ
		return c, nil
	}
	c.gap = slices.Max(p.gaps)
	if s.Charges == nil { // or else z is more than cost + price·gain
		s.floors = append(s.floors, floor{p.lowerBound(), price})
	}
	return c, nil
}

// try is optimum for a search, which needs good weights rather than a price's optimum.
// An inexact backend still finds those at low prices, where its dual bounds fail.
func (s *search) try(ctx context.Context, from *candidate, price float64) (*candidate, error) {
	c, err := s.optimum(ctx, from, price)
	if err == nil && c.gap > s.Tol && price < lowPrice*s.Unit && !s.stopped {
		s.uncertifiedPrice = max(s.uncertifiedPrice, price)
		c.gap, c.unproven = 0, true
	}
	return c, err
}

// atBottom reports whether a descent ends at a price with the given cost.
func (s *search) atBottom(price, cost float64, falling bool) bool {
	if cost <= costNoise(s.Tolerances) || price <= leastPrice(s.Tolerances) {
		return true
	}
	undecided := s.goal != nil && s.knownProof(*s.goal) == ""
	return price <= smallPrice(s.Tolerances) && !falling && !undecided
}

// descend divides the price by ratio again and again, and shows see each optimum
// until it returns false or there is nothing left to gain. It returns the last.
func (s *search) descend(ctx context.Context, from *candidate, ratio float64, see func(*candidate) bool) (*candidate, error) {
	falling := true
	for !s.stopped && !s.atBottom(from.price, from.reachedCost, falling) {
		pricesLeft := math.Log(from.price/smallPrice(s.Tolerances)) / math.Log(ratio)
		s.progress.begin("lowering the price", max(pricesLeft, 1)+priceSteps)
		next, err := s.try(ctx, from, from.price/ratio)
		if err != nil {
			return nil, err
		}
		s.lowestPrice = next.price
		falling = next.reachedCost < fallingShare*from.reachedCost
		from = next
		if !see(next) {
			break
		}
	}
	return from, nil
}

// bisect narrows the price between a candidate that meets the goal and one that
// does not. The optimum jumps as the price moves, so it then blends across the jump.
func (s *search) bisect(ctx context.Context, in *incumbent, inside, outside *candidate) error {
	for step := 0; step < priceSteps && !s.stopped; step++ {
		s.progress.begin("narrowing the price", float64(priceSteps-step+2))
		c, err := s.try(ctx, inside, math.Sqrt(inside.price)*math.Sqrt(outside.price))
		if err != nil {
			return err
		}
		if in.offer(c) {
			inside = c
		} else {
			outside = c
		}
	}
	return s.blend(ctx, in, inside, outside)
}

// blend moves the weights from inside towards outside as far as the goal allows.
func (s *search) blend(ctx context.Context, in *incumbent, inside, outside *candidate) error {
	for share, step := 0.5, 0.25; step > 1.0/(2<<blendSteps); step /= 2 {
		if s.stopped || ctx.Err() != nil {
			s.stopped = true
			return nil
		}
		s.progress.begin("blending", blendSteps)
		c, err := s.mix(ctx, inside, outside, share)
		if err != nil {
			return err
		}
		if in.offer(c) {
			share += step
		} else {
			share -= step
		}
	}
	return nil
}

// plainGoal is a goal's method of the plain ∞-norm's designer.
type plainGoal func(d designer.Interface, ctx context.Context, bound float64) (*designer.Design, error)

// offerPlain offers the plain ∞-norm's design, if it has one. That is only one more
// candidate and is measured anew, so its gap does not count.
func (s *search) offerPlain(ctx context.Context, in *incumbent, goal plainGoal, bound float64) error {
	if s.plain == nil {
		return nil
	}
	s.progress.begin("trying the plain norm", 2*priceSteps)
	design, err := goal(s.plain, ctx, bound)
	_, infeasible := errors.AsType[*designer.Infeasible](err)
	if _, unreachable := errors.AsType[*designer.Unreachable](err); unreachable || infeasible {
		return nil
	}
	if err != nil {
		return err
	}
	s.stopped = s.stopped || design.Stopped
	c, err := s.measure(ctx, design.Weights)
	if err != nil {
		return err
	}
	in.offer(c)
	return nil
}

// leastGain looks for the least gain that meets a goal, at prices below from's and
// then in the plain norm.
func (s *search) leastGain(ctx context.Context, in *incumbent, from *candidate, goal plainGoal, bound float64) error {
	s.progress.incumbent = in
	if in.offer(s.zero) {
		return nil
	}
	outside := from
	inside, err := s.descend(ctx, from, priceRatio, func(c *candidate) bool {
		if in.offer(c) {
			return false
		}
		outside = c
		return true
	})
	if err == nil && in.meets(inside) {
		err = s.bisect(ctx, in, inside, outside)
	}
	if err != nil || s.stopped {
		return err
	}
	return s.offerPlain(ctx, in, goal, bound)
}
