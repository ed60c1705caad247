package weighted

import (
	"context"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
)

// AtPrice minimises e + price·v at every sensor.
func (d *Designer) AtPrice(ctx context.Context, price float64) (*designer.Design, error) {
	s := d.newSearch(nil)
	s.progress.begin("improving", 1)
	c, err := s.firstOptimum(ctx, price)
	if err != nil {
		return nil, err
	}
	return s.design(c), nil
}

// MostAccurate looks for the least cost with gain ≤ 1/(1−ε).
func (d *Designer) MostAccurate(ctx context.Context, epsilon float64) (*designer.Design, error) {
	s := d.newSearch(nil)
	meets := func(c *candidate) bool { return c.Epsilon <= epsilon+EpsilonRounding }
	if !meets(d.zero) {
		return nil, d.tooFast(epsilon)
	}
	in := &incumbent{meets: meets, better: d.cheaper, best: d.zero}
	s.progress.incumbent = in
	if err := s.offerPlain(ctx, in, designer.Interface.MostAccurate, epsilon); err != nil {
		return nil, err
	}
	if epsilon == 0 && !d.isLimited() {
		return s.design(d.zero), nil
	}
	// The gain need not rise steadily as the price falls, so every price is tried.
	// inside is the last that meets the goal, and outside the one after it.
	inside, outside := d.zero, d.zero
	last, err := s.descend(ctx, d.zero, priceRatio, func(c *candidate) bool {
		if in.offer(c) {
			inside, outside = c, c
		} else if outside == inside {
			outside = c
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	if outside != inside {
		if err := s.bisect(ctx, in, inside, outside); err != nil {
			return nil, err
		}
		if err := s.blend(ctx, in, d.zero, last); err != nil {
			return nil, err
		}
	}
	return s.design(in.best), nil
}

// NearLeastCost descends to the least cost, and then looks for the least gain
// within factor times that.
func (d *Designer) NearLeastCost(ctx context.Context, factor float64) (*designer.Design, error) {
	type visit struct{ price, cost float64 }
	s := d.newSearch(nil)
	history, least := []visit{{d.zero.price, d.zero.reachedCost}}, d.zero
	err := s.descendToLeast(ctx, func(c *candidate) bool {
		history = append(history, visit{c.price, c.reachedCost})
		if c.reachedCost < least.reachedCost {
			least = c
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	if s.stopped || least.reachedCost <= d.Tol {
		return s.design(least), nil
	}
	// Go back to the last price that missed the limit.
	limit, from := factor*least.reachedCost, d.zero
	if first := slices.IndexFunc(history, func(v visit) bool { return v.cost <= limit }); first > 0 {
		from, err = s.lastAbove(ctx, least, history[first].price, limit)
		if err != nil {
			return nil, err
		}
	}
	in := d.fastestWithin(limit, least)
	if err := s.leastGain(ctx, in, from, designer.Interface.WithinCost, limit); err != nil {
		return nil, err
	}
	return s.design(in.best), nil
}

// lastAbove raises a price that meets a limit on the cost until its optimum does not.
func (s *search) lastAbove(ctx context.Context, from *candidate, price, limit float64) (*candidate, error) {
	for price *= priceRatio; price < s.zero.price*(1-sameShare); price *= priceRatio {
		s.progress.begin("narrowing the price", priceSteps+3)
		c, err := s.try(ctx, from, price)
		if err != nil || s.stopped || c.reachedCost > limit {
			return c, err
		}
		from = c
	}
	return s.zero, nil
}

// WithinCost looks for the least gain with max e ≤ cost.
func (d *Designer) WithinCost(ctx context.Context, cost float64) (*designer.Design, error) {
	outOfReach := slices.ContainsFunc(d.isolated, func(i int) bool { return d.rowNorms[i] > cost+d.Noise })
	if cost <= costNoise(d.Tolerances) || outOfReach {
		return d.exact(ctx, cost)
	}
	s := d.newSearch(&costGoal{cost, mostGain})
	in := d.fastestWithin(cost, d.zero)
	if err := s.leastGain(ctx, in, d.zero, designer.Interface.WithinCost, cost); err != nil {
		return nil, err
	}
	if !in.meets(in.best) || in.best.Cost > cost+d.Noise {
		return s.missed(ctx, in.best, cost)
	}
	return s.design(in.best), nil
}

// WithinResidual looks for the least gain with ‖R‖ ≤ delta.
func (d *Designer) WithinResidual(ctx context.Context, delta float64) (*designer.Design, error) {
	if delta <= costNoise(d.Tolerances) {
		return d.exact(ctx, delta)
	}
	s := d.newSearch(nil)
	meets := func(c *candidate) bool { return c.Delta <= delta+d.Noise }
	in := &incumbent{meets: meets, better: faster, best: d.zero}
	if err := s.leastGain(ctx, in, d.zero, designer.Interface.WithinResidual, delta); err != nil {
		return nil, err
	}
	if !meets(in.best) {
		return s.unmet(in.best), nil // self-weight can reach any residual above 0
	}
	return s.design(in.best), nil
}

// exact takes the first price with no error left: z = λv then, so every sensor's
// v is the least of all exact designs. If there is none, the sensors whose error
// stays above limit are blamed.
func (d *Designer) exact(ctx context.Context, limit float64) (*designer.Design, error) {
	s := d.newSearch(&costGoal{limit, mostExactGain})
	in := d.fastestWithin(costNoise(d.Tolerances), d.zero)
	if err := s.descendToLeast(ctx, func(c *candidate) bool { return !in.offer(c) }); err != nil {
		return nil, err
	}
	if in.best.Cost > d.Tol {
		return s.missed(ctx, in.best, max(limit, d.Tol))
	}
	return s.design(in.best), nil
}
