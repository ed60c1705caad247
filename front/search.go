package front

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/model"
)

const (
	priceRatio  = 10 // between the prices that bracket a goal
	priceSteps  = 7  // bisections of that bracket
	blendSteps  = 14 // bisections between two sets of weights
	gainRounded = 1e-13
)

// contest keeps the best candidate for a goal.
type contest struct {
	meets  func(*candidate) bool
	better func(a, b *candidate) bool // of two that meet the goal
	best   *candidate
}

// enter reports whether c meets the goal. While none has, the cheapest is best.
func (t *contest) enter(c *candidate) bool {
	if c == nil {
		return false
	}
	meets := t.meets(c)
	switch {
	case t.best == nil, meets && (!t.meets(t.best) || t.better(c, t.best)), !meets && !t.meets(t.best) && c.served < t.best.served*(1-1e-9):
		t.best = c
	}
	return meets
}

func faster(a, b *candidate) bool { return a.Gain < b.Gain*(1-1e-9) }

// cheaper goes by the worst sensor, then by all, then by speed.
func (w *weighted) cheaper(a, b *candidate) bool {
	for _, lead := range []float64{b.served - a.served, b.mean - a.mean} {
		if math.Abs(lead) > 100*w.noise {
			return lead > 0
		}
	}
	return faster(a, b)
}

func (w *weighted) design(ctx context.Context, goal Goal) (*Design, error) {
	var c *candidate
	var err error
	switch {
	case goal.kind == priceGoal:
		c, err = w.visit(ctx, w.idle, goal.value)
	case goal.kind == epsilonGoal:
		c, err = w.cheapestWithin(ctx, goal)
	case goal.kind == defaultGoal:
		c, err = w.nearCheapest(ctx)
	default:
		c, err = w.fastestFor(ctx, goal)
	}
	if err != nil {
		return nil, err
	}
	return w.newDesign(c), nil
}

// cheapestWithin finds the least cost with gain ≤ 1/(1−ε).
func (w *weighted) cheapestWithin(ctx context.Context, goal Goal) (*candidate, error) {
	t := &contest{meets: func(c *candidate) bool { return c.Epsilon <= goal.value+gainRounded }, better: w.cheaper, best: w.idle}
	plain, err := w.plain(ctx, goal)
	if err != nil || goal.value == 0 {
		return t.best, err
	}
	t.enter(plain)
	inside, outside := w.idle, (*candidate)(nil)
	last, err := w.descend(ctx, w.idle, priceRatio, func(c *candidate) bool {
		if t.enter(c) {
			inside, outside = c, nil
		} else if outside == nil {
			outside = c
		}
		return true
	})
	if err != nil || outside == nil {
		return t.best, err
	}
	if err := w.narrow(ctx, t, inside, outside); err != nil {
		return nil, err
	}
	err = w.blend(ctx, t, w.idle, last)
	return t.best, err
}

// nearCheapest is the default goal.
func (w *weighted) nearCheapest(ctx context.Context) (*candidate, error) {
	type visited struct{ price, served float64 }
	history, least := []visited{{w.idle.price, w.idle.served}}, w.idle
	_, err := w.descend(ctx, w.idle, priceRatio, func(c *candidate) bool {
		if history = append(history, visited{c.price, c.served}); c.served < least.served {
			least = c
		}
		return true
	})
	if err != nil || w.stopped || least.served <= w.tol {
		return least, err
	}
	t := w.costContest(nearLeast * least.served)
	t.enter(least)
	from := w.idle
	if first := slices.IndexFunc(history, func(v visited) bool { return v.served <= nearLeast*least.served }); first > 1 {
		if from, err = w.visit(ctx, least, history[first-1].price); err != nil {
			return nil, err
		}
	}
	err = w.hasten(ctx, t, from, MaxCost(nearLeast*least.served))
	return t.best, err
}

func (w *weighted) costContest(cost float64) *contest {
	return &contest{meets: func(c *candidate) bool { return c.served <= cost+w.noise }, better: faster}
}

// fastestFor meets a bound on the cost or the residual, which may be zero.
func (w *weighted) fastestFor(ctx context.Context, goal Goal) (*candidate, error) {
	hopeless := goal.kind == costGoal && slices.ContainsFunc(w.strays, func(i int) bool { return w.rowNorms[i] > goal.value+w.noise })
	if goal.value <= 100*w.noise || hopeless {
		return w.exact(ctx, goal)
	}
	t := w.costContest(goal.value)
	if goal.kind == residualGoal {
		t.meets = func(c *candidate) bool { return c.Delta <= goal.value+w.noise }
	}
	if err := w.hasten(ctx, t, w.idle, goal); err != nil {
		return nil, err
	}
	if !t.meets(t.best) || goal.kind == costGoal && t.best.Cost > goal.value+w.noise {
		return w.giveUp(goal, t.best, goal.value)
	}
	return t.best, nil
}

// exact takes the first price with no error left: z = λv then, so every sensor's
// v is the least of all exact designs.
func (w *weighted) exact(ctx context.Context, goal Goal) (*candidate, error) {
	t := w.costContest(100 * w.noise)
	t.enter(w.idle)
	if _, err := w.descend(ctx, w.idle, priceRatio, func(c *candidate) bool { return !t.enter(c) }); err != nil {
		return nil, err
	}
	if t.best.Cost > w.tol {
		return w.giveUp(goal, t.best, max(goal.value, w.tol))
	}
	return t.best, nil
}

// hasten looks for the least gain that meets a goal, at prices below from's.
func (w *weighted) hasten(ctx context.Context, t *contest, from *candidate, goal Goal) error {
	if t.enter(w.idle) {
		return nil
	}
	outside := from
	inside, err := w.descend(ctx, from, priceRatio, func(c *candidate) bool {
		if !t.enter(c) {
			outside = c
		}
		return outside == c
	})
	if err == nil && t.meets(inside) {
		err = w.narrow(ctx, t, inside, outside)
	}
	if err != nil || w.stopped {
		return err
	}
	plain, err := w.plain(ctx, goal)
	t.enter(plain)
	return err
}

// narrow bisects the price between a candidate that meets the goal and one that
// does not. The optimum jumps as the price moves, so it then blends across the jump.
func (w *weighted) narrow(ctx context.Context, t *contest, inside, outside *candidate) error {
	for step := 0; step < priceSteps && !w.stopped; step++ {
		c, err := w.visit(ctx, inside, math.Sqrt(inside.price)*math.Sqrt(outside.price))
		if err != nil {
			return err
		}
		if t.enter(c) {
			inside = c
		} else {
			outside = c
		}
	}
	return w.blend(ctx, t, inside, outside)
}

// blend moves the weights from inside towards outside as far as the goal allows.
func (w *weighted) blend(ctx context.Context, t *contest, inside, outside *candidate) error {
	for share, step := 0.5, 0.25; step > 1.0/(2<<blendSteps); step /= 2 {
		if w.stopped = w.stopped || ctx.Err() != nil; w.stopped {
			return nil
		}
		c, err := w.mix(ctx, inside, outside, share)
		if err != nil {
			return err
		}
		if t.enter(c) {
			share += step
		} else {
			share -= step
		}
	}
	return nil
}

// mix takes a share of b's weights and the rest of a's.
func (w *weighted) mix(ctx context.Context, a, b *candidate, share float64) (*candidate, error) {
	weights := model.NewWeights(w.problem.Network)
	for i := range weights.Sensors() {
		from, to := a.weights.LinkWeights(i), b.weights.LinkWeights(i)
		for j := range from {
			weights.LinkWeights(i)[j] = from[j] + share*(to[j]-from[j])
		}
	}
	c, err := w.measure(ctx, weights)
	if err == nil {
		c.gap = max(a.gap, b.gap)
	}
	return c, err
}

// giveUp names the strays, then the sensors whose own residual keeps an error
// above limit. Where the search fell short, it gives the best found instead.
func (w *weighted) giveUp(goal Goal, best *candidate, limit float64) (*candidate, error) {
	if w.stopped || best.gap > w.tol {
		return best, nil
	}
	blame := slices.Clone(best.bounds.Residuals)
	for i, e := range best.bounds.ErrorBounds {
		if e <= limit {
			blame[i] = 0
		} else if !w.reached[i] {
			blame[i] += w.unit
		}
	}
	floor := limit / best.Gain
	if slices.Max(blame) <= floor {
		blame, floor = best.bounds.ErrorBounds, limit
	}
	return nil, &UnreachableError{goal, best.Cost, best.Epsilon, w.names(above(blame, floor)), w.warnings()}
}
