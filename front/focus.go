package front

import (
	"cmp"
	"slices"
)

// focus picks the points of the lower envelope at which it has to be tight, by
// rising ε and short of 1. They move as the envelope rises.
type focus func(lower envelope) []point

// everywhere is the focus of the whole front: a convex curve that is below the
// envelope at its vertices is below it throughout.
func everywhere(lower envelope) []point {
	vertices := lower.vertices()
	return vertices[:len(vertices)-1]
}

// only is the focus of one value of ε.
func only(epsilon float64) focus {
	return func(lower envelope) []point { return []point{{epsilon, lower.at(epsilon)}} }
}

// tail is the focus of ε_exact and the least cost: the front from its last clear
// bend on.
func (r *run) tail(lower envelope) []point {
	vertices := lower.vertices()
	bend := vertices.simplified(2*r.tol, r.horizon()).last()
	return vertices[slices.Index(vertices, bend) : len(vertices)-1]
}

// gridAndTail adds fixed values of ε to the tail.
func (r *run) gridAndTail(grid []float64) focus {
	return func(lower envelope) []point {
		points := r.tail(lower)
		for _, epsilon := range grid {
			if epsilon < 1 {
				points = append(points, point{epsilon, lower.at(epsilon)})
			}
		}
		slices.SortFunc(points, func(a, b point) int { return cmp.Compare(a.epsilon, b.epsilon) })
		return points
	}
}

// meeting is the focus of a goal: the place where the front comes down to limit.
func (r *run) meeting(limit line) focus {
	return func(lower envelope) []point {
		epsilon := r.reach(lower, limit, r.noise)
		return []point{{epsilon, max(lower.at(epsilon), limit.at(epsilon)-r.noise)}}
	}
}

// reach is the least ε at which lower is margin below limit. Where the two run
// side by side, so that the margin would cost speed, touching is enough.
func (r *run) reach(lower envelope, limit line, margin float64) float64 {
	touching := lower.crossing(line{intercept: limit.intercept + r.noise, slope: limit.slope})
	touching = min(touching, 1-roundoff)
	clear := lower.crossing(line{intercept: limit.intercept - margin, slope: limit.slope})
	if touching > 0 && clear-touching <= 1e-3*(1-touching) {
		return clear
	}
	return touching
}
