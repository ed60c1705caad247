package front

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/model"
)

// MaxPoints is the most points that [Sample] takes.
const MaxPoints = 1_000_000

// Trace returns the breakpoints of the front, from ε = 0 to ε_exact or else to
// (1, 0). The straight lines between them are the front.
//
// In the weighted norm it returns the best points found, by rising gain.
func Trace(ctx context.Context, problem *model.Problem, opts Options) (*Curve, error) {
	return withRun(ctx, problem, opts, func(r *run) (*Curve, error) {
		if r.weighted != nil {
			return r.weighted.trace(ctx)
		}
		return r.tracePlain(ctx)
	})
}

func (r *run) tracePlain(ctx context.Context) (*Curve, error) {
	s, err := r.squeeze(ctx, "tracing", zeroEnvelope(), everywhere)
	if err != nil {
		return nil, err
	}
	curve, vertices := r.newCurve(s), r.outline(s)
	if exact := curve.EpsilonExact; exact < 1 {
		beyond := slices.IndexFunc(vertices, func(p point) bool { return p.epsilon > exact-1e-9 })
		vertices = append(vertices[:beyond:beyond], point{exact, 0})
	}
	for _, p := range vertices {
		curve.add(p)
	}
	return curve, nil
}

// Sample returns the front at evenly spaced values of ε from 0 to 1.
func Sample(ctx context.Context, problem *model.Problem, points int, opts Options) (*Curve, error) {
	if points < 2 || points > MaxPoints {
		return nil, fmt.Errorf("%w: the number of points is %d, but must be from 2 to %d", model.ErrInvalid, points, MaxPoints)
	}
	grid := make([]float64, points)
	for i := range grid {
		grid[i] = float64(i) / float64(points-1)
	}
	return withRun(ctx, problem, opts, func(r *run) (*Curve, error) {
		if r.weighted != nil {
			return r.weighted.sample(ctx, grid)
		}
		return r.samplePlain(ctx, grid)
	})
}

// samplePlain takes the whole grid in one pass over the sensors or, if cold, each
// point in a pass of its own.
func (r *run) samplePlain(ctx context.Context, grid []float64) (*Curve, error) {
	f := r.gridAndTail(grid)
	if r.Cold {
		f = r.tail
	}
	s, err := r.squeeze(ctx, "sampling", zeroEnvelope(), f)
	if err != nil {
		return nil, err
	}
	curve, upper := r.newCurve(s), s.upper()
	for _, epsilon := range grid {
		if epsilon >= min(curve.EpsilonExact, 1) {
			curve.add(point{epsilon, 0})
			continue
		}
		if r.Cold {
			if s, err = r.squeeze(ctx, "sampling", zeroEnvelope(), only(epsilon)); err != nil {
				return nil, err
			}
			upper = s.upper()
		}
		curve.add(point{epsilon, upper.at(epsilon)})
	}
	return curve, nil
}

func (c *Curve) add(p point) {
	performance := model.NewPerformance(p.epsilon, p.delta)
	if p.epsilon >= 1 {
		performance.Cost, performance.Gain = math.NaN(), math.NaN()
	}
	c.Points = append(c.Points, Point{Performance: performance})
}

func (r *run) newCurve(s *sandwich) *Curve {
	curve := &Curve{EpsilonExact: math.Inf(1)}
	if best, exact := r.cheapest(s); exact {
		curve.EpsilonExact = best.epsilon
	} else {
		curve.CostInf = best.cost()
	}
	curve.Limiting = r.parts.sensorsOf(s.upper())
	return curve
}

// outline is the upper bound without the vertices that are due to inaccuracy.
func (r *run) outline(s *sandwich) polyline {
	gap := s.gap()
	return s.upper().vertices().simplified(max(r.noise, min(gap, r.tol-gap)), r.horizon())
}

// cheapest returns the first point of least cost, from a sandwich that is closed
// at the tail. It is exact if no dual line rules that out and the weights found
// agree within the tolerance.
func (r *run) cheapest(s *sandwich) (_ point, exact bool) {
	best, proven := r.outline(s).last(), s.lower.vertices().simplified(r.noise, r.horizon()).last()
	if proven.delta <= r.noise && best.delta <= r.tol*taper(best.epsilon) && best.cost() <= 100*r.tol {
		return point{proven.epsilon, 0}, true
	}
	return best, false
}
