package general

import "math"

// set is the constraint set C: a box.
type set struct{ lower, upper []float64 }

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
}

// jacobian sets diagonal to a generalised Jacobian of Π at v. With a blur, it
// falls off as (blur/distance)² outside C instead of at once, which warns a
// Newton step of the bounds that it is about to release.
func (c *set) jacobian(diagonal, v []float64, blur float64) {
	for j, value := range v {
		lower, upper := c.lower[j], c.upper[j]
		switch {
		case lower < value && value < upper:
			diagonal[j] = 1
		case blur > 0 && lower < upper:
			near := blur / (blur + max(lower-value, value-upper))
			diagonal[j] = near * near
		default:
			diagonal[j] = 0
		}
	}
}

// recession returns the directions in which C goes on without end.
func (c *set) recession() *set {
	cone := &set{make([]float64, len(c.lower)), make([]float64, len(c.upper))}
	for j, lower := range c.lower {
		if math.IsInf(lower, 0) {
			cone.lower[j] = lower
		}
		if math.IsInf(c.upper[j], 0) {
			cone.upper[j] = c.upper[j]
		}
	}
	return cone
}

// leansOn returns the bound at which g·u[j] is least.
func (c *set) leansOn(j int, g float64) float64 {
	if g < 0 {
		return c.upper[j]
	}
	return c.lower[j]
}
