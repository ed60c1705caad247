package firstorder

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// history is the limited-memory BFGS update of a metric (Nocedal and Wright, "Numerical
// Optimization", algorithm 7.4).
type history struct {
	pairs []secant // oldest first
}

// secant is a step and the change of the gradient over it.
type secant struct {
	step, change []float64
	curvature    float64 // their product
}

// remember adds a secant, unless it shows no curvature.
func (m *history) remember(step, change []float64) {
	curvature := floats.Dot(step, change)
	if !(curvature > 0) {
		return
	}
	var pair secant
	if len(m.pairs) == secants {
		pair = m.pairs[0]
		m.pairs = slices.Delete(m.pairs, 0, 1)
	}
	pair.step = append(pair.step[:0], step...)
	pair.change = append(pair.change[:0], change...)
	pair.curvature = curvature
	m.pairs = append(m.pairs, pair)
}

// direction sets d to the quasi-Newton step. It spoils the gradient g.
func (m *history) direction(model *metric, d, g []float64) {
	parts := make([]float64, len(m.pairs))
	for i, pair := range slices.Backward(m.pairs) {
		parts[i] = floats.Dot(pair.step, g) / pair.curvature
		floats.AddScaled(g, -parts[i], pair.change)
	}
	model.solve(d, g)
	for e := range d {
		d[e] = -d[e]
	}
	for i, pair := range m.pairs {
		floats.AddScaled(d, -parts[i]-floats.Dot(pair.change, d)/pair.curvature, pair.step)
	}
}
