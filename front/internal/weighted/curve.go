package weighted

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
)

const (
	traceRatio = 2  // between the prices of a front
	shrinkings = 10 // of the cheapest design, by 1/2, 1/4, …
)

// traced is a point of the front, with the cost that goals go by.
type traced struct {
	designer.Point
	reachedCost float64
}

// Trace gives the best points found, by rising gain and falling cost: the optima
// of falling prices, shrunken copies of the last, and the plain norm's front.
func (d *Designer) Trace(ctx context.Context) (*designer.Curve, error) {
	curve, points, err := d.trace(ctx)
	if err != nil {
		return nil, err
	}
	d.setPoints(curve, points)
	return curve, nil
}

// setPoints gives a curve its points, and their second cost if isolated sensors set it apart.
func (d *Designer) setPoints(curve *designer.Curve, points []traced) {
	for _, p := range points {
		curve.Points = append(curve.Points, p.Point)
		if len(d.isolated) > 0 {
			curve.ReachableCosts = append(curve.ReachableCosts, p.reachedCost)
		}
	}
}

// trace returns the curve and its points apart.
func (d *Designer) trace(ctx context.Context) (*designer.Curve, []traced, error) {
	s := d.newSearch(nil)
	var points []traced
	var gap float64
	see := func(c *candidate) bool {
		points = append(points, traced{designer.Point{Performance: c.Performance, Price: c.optimalPrice()}, c.reachedCost})
		gap = max(gap, c.gap)
		return true
	}
	see(d.zero)
	last, err := s.descend(ctx, d.zero, traceRatio, see)
	if err != nil {
		return nil, nil, err
	}
	for k := 1; k <= shrinkings && last != d.zero && ctx.Err() == nil; k++ {
		s.progress.begin("blending", float64(2*shrinkings-k))
		c, err := d.mix(ctx, d.zero, last, 1-math.Ldexp(1, -k))
		if err != nil {
			return nil, nil, err
		}
		see(c)
	}
	// The plain points are achievable whatever their gap, so it does not count.
	s.progress.begin("trying the plain norm", 1)
	plain, err := d.plainCurve(func() (*designer.Curve, error) { return d.plain.Trace(ctx) })
	if err != nil {
		return nil, nil, err
	}
	for _, p := range plain.Points {
		if p.Epsilon < 1 {
			points = append(points, traced{p, p.Cost})
		}
	}
	points = d.undominated(points)
	curve := &designer.Curve{Summary: s.summary(last, gap), EpsilonExact: math.Inf(1)}
	curve.Stopped = curve.Stopped || plain.Stopped
	if cheapest := points[len(points)-1]; cheapest.Cost <= d.Tol {
		curve.EpsilonExact = cheapest.Epsilon
	} else {
		curve.CostInf = cheapest.Cost
	}
	return curve, points, nil
}

// undominated keeps the points that cost less than every faster one.
func (d *Designer) undominated(points []traced) (kept []traced) {
	slices.SortStableFunc(points, func(a, b traced) int { return cmp.Compare(a.Gain, b.Gain) })
	least := math.Inf(1)
	for _, p := range points {
		if p.reachedCost >= least-costNoise(d.Tolerances) {
			continue
		}
		if n := len(kept); n > 0 && p.Gain <= kept[n-1].Gain*(1+sameShare) {
			kept = kept[:n-1]
		}
		kept = append(kept, p)
		least = p.reachedCost
	}
	return kept
}

// Sample gives, for each ε, the best point found with a gain of at most 1/(1−ε).
func (d *Designer) Sample(ctx context.Context, grid []float64) (*designer.Curve, error) {
	curve, found, err := d.trace(ctx)
	if err != nil {
		return nil, err
	}
	plain, err := d.plainCurve(func() (*designer.Curve, error) { return d.plain.Sample(ctx, grid) })
	if err != nil {
		return nil, err
	}
	curve.Stopped = curve.Stopped || plain.Stopped
	var points []traced
	missing := len(grid) - len(plain.Points) // the limits leave the plain norm no points at first
	for i, epsilon := range grid {
		for len(found) > 1 && found[1].Epsilon <= epsilon+EpsilonRounding {
			found = found[1:]
		}
		best := found[0]
		if i >= missing && !(best.Epsilon <= epsilon+EpsilonRounding && best.reachedCost <= plain.Points[i-missing].Cost) {
			best = traced{plain.Points[i-missing], plain.Points[i-missing].Cost}
		}
		if best.Epsilon <= epsilon+EpsilonRounding {
			best.Epsilon = epsilon
			points = append(points, best)
		}
	}
	d.setPoints(curve, points)
	return curve, nil
}

// plainCurve has no points where the limits leave the plain norm no design.
func (d *Designer) plainCurve(find func() (*designer.Curve, error)) (*designer.Curve, error) {
	if d.plain == nil {
		return new(designer.Curve), nil
	}
	return find()
}
