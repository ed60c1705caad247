package weighted

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/task"
)

const (
	traceRatio = 2  // between the prices of a front
	shrinkings = 10 // of the cheapest design, by 1/2, 1/4, …
)

// traced is a point of the front, with the cost that goals go by.
type traced struct {
	task.Point
	reachedCost float64
}

// Trace gives the best points found, by rising gain and falling cost: the optima
// of falling prices, shrunken copies of the last, and the plain norm's front.
func (d *Designer) Trace(ctx context.Context) (*task.Curve, error) {
	s := &search{Designer: d}
	var points []traced
	var gap float64
	see := func(c *candidate) bool {
		points = append(points, traced{task.Point{Performance: c.Performance, Price: c.price}, c.reachedCost})
		gap = max(gap, c.gap)
		return true
	}
	see(d.zero)
	last, err := s.descend(ctx, d.zero, traceRatio, see)
	if err != nil {
		return nil, err
	}
	for k := 1; k <= shrinkings && last != d.zero && ctx.Err() == nil; k++ {
		c, err := d.mix(ctx, d.zero, last, 1-math.Ldexp(1, -k))
		if err != nil {
			return nil, err
		}
		see(c)
	}
	// The plain points are achievable whatever their gap, so it does not count.
	plain, err := d.plain.Trace(ctx)
	if err != nil {
		return nil, err
	}
	for _, p := range plain.Points {
		if p.Epsilon < 1 {
			points = append(points, traced{p, p.Cost})
		}
	}
	curve := &task.Curve{Summary: s.summary(last, gap), Points: d.undominated(points), EpsilonExact: math.Inf(1)}
	curve.Stopped = curve.Stopped || plain.Stopped
	if cheapest := curve.Points[len(curve.Points)-1]; cheapest.Cost <= d.Tol {
		curve.EpsilonExact = cheapest.Epsilon
	} else {
		curve.CostInf = cheapest.Cost
	}
	return curve, nil
}

// undominated keeps the points that cost less than every faster one.
func (d *Designer) undominated(points []traced) (kept []task.Point) {
	slices.SortStableFunc(points, func(a, b traced) int { return cmp.Compare(a.Gain, b.Gain) })
	least := math.Inf(1)
	for _, p := range points {
		if p.reachedCost >= least-costNoise(d.Tolerances) {
			continue
		}
		if n := len(kept); n > 0 && p.Gain <= kept[n-1].Gain*(1+sameShare) {
			kept = kept[:n-1]
		}
		kept = append(kept, p.Point)
		least = p.reachedCost
	}
	return kept
}

// Sample gives, for each ε, the best point found with a gain of at most 1/(1−ε).
func (d *Designer) Sample(ctx context.Context, grid []float64) (*task.Curve, error) {
	curve, err := d.Trace(ctx)
	if err != nil {
		return nil, err
	}
	plain, err := d.plain.Sample(ctx, grid)
	if err != nil {
		return nil, err
	}
	found := curve.Points
	curve.Points = plain.Points
	curve.Stopped = curve.Stopped || plain.Stopped
	for i, p := range curve.Points {
		for len(found) > 1 && found[1].Epsilon <= p.Epsilon+EpsilonRounding {
			found = found[1:]
		}
		if found[0].Cost <= p.Cost {
			curve.Points[i] = found[0]
			curve.Points[i].Epsilon = p.Epsilon
		}
	}
	return curve, nil
}
