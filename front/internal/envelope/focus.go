package envelope

import (
	"cmp"
	"slices"
)

// focus picks the points of the lower envelope at which it has to be tight, by
// rising ε, and short of 1 unless it is open. They move as the envelope rises.
type focus func(lower envelope) []Point

// everywhere is the focus of the whole front: a convex curve that is below the
// envelope at its vertices is below it throughout.
func everywhere(lower envelope) []Point {
	vertices := lower.vertices()
	if lower.open {
		return vertices
	}
	return vertices[:len(vertices)-1]
}

// only is the focus of one value of ε.
func only(epsilon float64) focus {
	return func(lower envelope) []Point { return []Point{{epsilon, lower.at(epsilon)}} }
}

// tail is the focus of ε_exact and the least cost: the front from its last clear
// bend on.
func (d *Designer) tail(lower envelope) []Point {
	if lower.open {
		return everywhere(lower) // the least cost may lie anywhere
	}
	vertices := lower.vertices()
	bend := vertices.simplified(clearBend(d.Tolerances), horizon(d.Tolerances)).last()
	return vertices[slices.Index(vertices, bend) : len(vertices)-1]
}

// gridAndTail adds fixed values of ε to the tail.
func (d *Designer) gridAndTail(grid []float64) focus {
	return func(lower envelope) []Point {
		points := d.tail(lower)
		for _, epsilon := range grid {
			if epsilon >= lower.starts[0] && epsilon < 1 {
				points = append(points, Point{epsilon, lower.at(epsilon)})
			}
		}
		slices.SortFunc(points, func(a, b Point) int { return cmp.Compare(a.Epsilon, b.Epsilon) })
		return points
	}
}

// meeting is the focus of a goal: the place where the front comes down to limit.
func (d *Designer) meeting(limit Line) focus {
	return func(lower envelope) []Point {
		epsilon := d.reach(lower, limit, d.Noise)
		return []Point{{epsilon, max(lower.at(epsilon), limit.At(epsilon)-d.Noise)}}
	}
}

// reach is the least ε at which lower is margin below limit. Where the two run
// side by side, so that the margin would cost speed, touching is enough.
func (d *Designer) reach(lower envelope, limit Line, margin float64) float64 {
	touching := lower.crossing(Line{Intercept: limit.Intercept + d.Noise, Slope: limit.Slope})
	touching = min(touching, slowest)
	below := lower.crossing(Line{Intercept: limit.Intercept - margin, Slope: limit.Slope})
	if touching > lower.starts[0] && below-touching <= speedForMargin*(1-touching) {
		return below
	}
	return touching
}
