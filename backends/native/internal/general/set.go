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

// jacobian sets diagonal to a generalised Jacobian of Π at v.
func (c *set) jacobian(diagonal, v []float64) {
	for j, value := range v {
		diagonal[j] = 0
		if c.lower[j] < value && value < c.upper[j] {
			diagonal[j] = 1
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
