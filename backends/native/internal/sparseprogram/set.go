package sparseprogram

import (
	"math"
	"slices"
)

// set is the constraint set C: a box, and cones on variables that it leaves free.
type set struct {
	lower, upper []float64
	cones        []cone
}

// project sets u to Π(v), the point of C nearest to v.
func (c *set) project(u, v []float64) {
	lower, upper := c.lower[:len(v)], c.upper[:len(v)]
	for j, value := range v {
		if value < lower[j] {
			value = lower[j]
		} else if value > upper[j] {
			value = upper[j]
		}
		u[j] = value
	}
	for _, k := range c.cones {
		k.project(u, v)
	}
}

// derivative is a symmetric matrix J: a diagonal, and a rank-two term for each cone.
type derivative struct {
	diagonal []float64
	axis     []float64 // each cone's p, at its variables
	rankTwos []rankTwo
}

// newDerivative returns one whose rank-two terms are zero.
func (c *set) newDerivative() *derivative {
	n := len(c.lower)
	return &derivative{make([]float64, n), make([]float64, n), slices.Repeat([]rankTwo{{keep: 1}}, len(c.cones))}
}

// jacobian sets d to a generalised Jacobian of Π at v. With smoothing, it falls off
// as (smoothing/distance)² outside C instead of at once, which warns a Newton step of
// the bounds that it is about to release.
func (c *set) jacobian(d *derivative, v []float64, smoothing float64) {
	diagonal, lower, upper := d.diagonal[:len(v)], c.lower[:len(v)], c.upper[:len(v)]
	for j, value := range v {
		diagonal[j] = boxSlope(value, lower[j], upper[j], smoothing)
	}
	for i, k := range c.cones {
		d.rankTwos[i] = k.jacobian(d, v, smoothing)
	}
}

func boxSlope(value, lower, upper, smoothing float64) float64 {
	if lower < value && value < upper {
		return 1
	}
	if smoothing > 0 && lower < upper {
		near := smoothing / (smoothing + max(lower-value, value-upper))
		return near * near
	}
	return 0
}

// roundingSize is the size of the terms that form Π(v) on the cones' surfaces,
// where they cancel.
func (c *set) roundingSize(v []float64) float64 {
	sum := 0.0
	for _, k := range c.cones {
		if head, radius := k.split(v); math.Abs(head) < radius {
			sum += radius * radius
		}
	}
	return math.Sqrt(sum)
}

// recession returns the directions in which C goes on without end.
func (c *set) recession() *set {
	far := &set{make([]float64, len(c.lower)), make([]float64, len(c.upper)), c.cones}
	for j, lower := range c.lower {
		if math.IsInf(lower, 0) {
			far.lower[j] = lower
		}
		if math.IsInf(c.upper[j], 0) {
			far.upper[j] = c.upper[j]
		}
	}
	return far
}

// minimisingBound returns the bound at which g·u[j] is least.
func (c *set) minimisingBound(j int, g float64) float64 {
	if g < 0 {
		return c.upper[j]
	}
	return c.lower[j]
}
