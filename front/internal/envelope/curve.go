package envelope

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
)

// Trace gives the breakpoints of the front, from ε = 0 to ε_exact or else to (1, 0).
func (d *Designer) Trace(ctx context.Context) (*designer.Curve, error) {
	s, outcome, err := d.refine(ctx, "tracing", zeroEnvelope(d.parts.Span()), everywhere)
	if err != nil {
		return nil, err
	}
	curve, vertices := d.newCurve(s, outcome), d.outline(s)
	if exact := curve.EpsilonExact; exact < 1 {
		beyond := slices.IndexFunc(vertices, func(p Point) bool { return p.Epsilon > exact-epsilonRounding })
		vertices = append(vertices[:beyond:beyond], Point{exact, 0})
	}
	for _, p := range vertices {
		curve.Points = append(curve.Points, designer.PointAt(p.Epsilon, p.Delta))
	}
	return curve, nil
}

// Sample takes the whole grid in one pass over the parts or, if cold, each point
// in a pass of its own. It leaves out the points at which the limits cannot be met.
func (d *Designer) Sample(ctx context.Context, grid []float64) (*designer.Curve, error) {
	f := d.gridAndTail(grid)
	if d.Cold {
		f = d.tail
	}
	s, outcome, err := d.refine(ctx, "sampling", zeroEnvelope(d.parts.Span()), f)
	if err != nil {
		return nil, err
	}
	curve, upper := d.newCurve(s, outcome), s.upper()
	for _, epsilon := range grid {
		if epsilon < d.parts.Span().From-epsilonRounding {
			continue
		}
		epsilon = max(epsilon, d.parts.Span().From)
		if epsilon >= curve.EpsilonExact || epsilon >= 1 && !upper.open {
			curve.Points = append(curve.Points, designer.PointAt(epsilon, 0))
			continue
		}
		if d.Cold {
			s, outcome, err := d.refine(ctx, "sampling", zeroEnvelope(d.parts.Span()), only(epsilon))
			if err != nil {
				return nil, err
			}
			curve.Outcome = curve.Merge(outcome)
			upper = s.upper()
		}
		curve.Points = append(curve.Points, designer.PointAt(epsilon, upper.at(epsilon)))
	}
	return curve, nil
}

// newCurve is a curve with all but its points.
func (d *Designer) newCurve(s *sandwich, outcome designer.Outcome) *designer.Curve {
	curve := &designer.Curve{EpsilonExact: math.Inf(1)}
	if best, exact := d.cheapest(s); exact {
		curve.EpsilonExact = best.Epsilon
	} else {
		curve.CostInf = best.cost()
	}
	curve.Outcome = outcome
	curve.Limiting = d.parts.SensorsOf(d.activeParts(s.upper()))
	curve.Warnings = d.parts.Warnings()
	return curve
}

// activeParts lists the parts that make up an envelope, from its cheap end back.
func (d *Designer) activeParts(e envelope) []int {
	var parts []int
	for i, l := range slices.Backward(e.lines) {
		if l.part != noPart && l.At(e.starts[i]) > d.Noise && !slices.Contains(parts, l.part) {
			parts = append(parts, l.part)
		}
	}
	return parts
}

// outline is the upper bound without the vertices that are due to inaccuracy.
func (d *Designer) outline(s *sandwich) polyline {
	gap := s.gap()
	margin := max(d.Noise, min(gap, d.Tol-gap))
	return s.upper().vertices().simplified(margin, horizon(d.Tolerances))
}

// cheapest returns the first point of least cost, from a sandwich that is closed
// at the tail. It is exact if no dual line rules that out and the weights found
// agree within the tolerance.
func (d *Designer) cheapest(s *sandwich) (_ Point, exact bool) {
	found := d.outline(s).cheapest()
	proven := s.lower.vertices().simplified(d.Noise, horizon(d.Tolerances)).last()
	if proven.Delta <= d.Noise && found.Delta <= d.Tol*designer.Taper(found.Epsilon) && found.cost() <= exactCost(d.Tolerances) {
		return Point{proven.Epsilon, 0}, true
	}
	return found, false
}
