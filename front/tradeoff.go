package front

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	traceRatio = 2  // between the prices of a weighted front
	shrinkings = 10 // of the cheapest design, by 1/2, 1/4, …
)

// traced is a point of a weighted front, with the cost that goals go by.
type traced struct {
	Point
	served float64
}

// trace gives the best points found, by rising gain and falling cost: the optima
// of falling prices, shrunken copies of the last, and the plain norm's front.
func (w *weighted) trace(ctx context.Context) (*Curve, error) {
	var points []traced
	see := func(c *candidate) bool {
		points, w.gap = append(points, traced{Point{c.Performance, c.price}, c.served}), max(w.gap, c.gap)
		return true
	}
	see(w.idle)
	last, err := w.descend(ctx, w.idle, traceRatio, see)
	if err != nil {
		return nil, err
	}
	for k := 1; k <= shrinkings && last != w.idle && ctx.Err() == nil; k++ {
		c, err := w.mix(ctx, w.idle, last, 1-math.Ldexp(1, -k))
		if err != nil {
			return nil, err
		}
		see(c)
	}
	gap := w.gap // the plain points are achievable whatever their gap
	plain, err := w.tracePlain(ctx)
	if w.gap = gap; err != nil {
		return nil, err
	}
	for _, p := range plain.Points {
		if p.Epsilon < 1 {
			points = append(points, traced{p, p.Cost})
		}
	}
	curve := &Curve{Points: w.undominated(points), EpsilonExact: math.Inf(1)}
	curve.Warnings, curve.Limiting = w.warnings(), w.limiting(last)
	if cheapest := curve.Points[len(curve.Points)-1]; cheapest.Cost <= w.tol {
		curve.EpsilonExact = cheapest.Epsilon
	} else {
		curve.CostInf = cheapest.Cost
	}
	return curve, nil
}

func (w *weighted) undominated(points []traced) (kept []Point) {
	slices.SortStableFunc(points, func(a, b traced) int { return cmp.Compare(a.Gain, b.Gain) })
	least := math.Inf(1)
	for _, p := range points {
		if p.served >= least-100*w.noise {
			continue
		}
		if n := len(kept); n > 0 && p.Gain <= kept[n-1].Gain*(1+1e-9) {
			kept = kept[:n-1]
		}
		kept, least = append(kept, p.Point), p.served
	}
	return kept
}

// sample gives, for each ε, the best point found with a gain of at most 1/(1−ε).
func (w *weighted) sample(ctx context.Context, grid []float64) (*Curve, error) {
	curve, err := w.trace(ctx)
	if err != nil {
		return nil, err
	}
	gap := w.gap
	plain, err := w.samplePlain(ctx, grid)
	if w.gap = gap; err != nil {
		return nil, err
	}
	found := curve.Points
	curve.Points = plain.Points
	for i, p := range curve.Points {
		for len(found) > 1 && found[1].Epsilon <= p.Epsilon+gainRounded {
			found = found[1:]
		}
		if found[0].Cost <= p.Cost {
			curve.Points[i] = found[0]
			curve.Points[i].Epsilon = p.Epsilon
		}
	}
	return curve, nil
}
