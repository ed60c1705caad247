package plots

import (
	"cmp"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// A shading is the figure by which the sensors are coloured.
type shading struct {
	name        string
	values      []float64
	bottom, top float64 // of the scale
}

func (f Network) exact() bool { return slices.Max(f.ErrorBounds) <= f.Precision }

// shading is the error bound. An exact design has none to show, so it gets the first
// of the gain and the largest weight that differs between its sensors.
func (f Network) shading() shading {
	if f.exact() {
		if s, varies := spanning("gain: how far a disturbance can be amplified", f.Gains); varies {
			return s
		}
		if s, varies := spanning("the sensor's largest weight", f.largestWeights()); varies {
			return s
		}
	}
	top := f.Precision
	for _, bound := range f.ErrorBounds {
		if vec.Finite(bound) {
			top = max(top, bound)
		}
	}
	return shading{cmp.Or(f.Meaning, "error bound"), f.ErrorBounds, 0, extent(top)}
}

// spanning scales from the least finite value to the greatest.
func spanning(name string, values []float64) (s shading, varies bool) {
	s = shading{name, values, math.Inf(1), 0}
	for _, v := range values {
		if vec.Finite(v) {
			s.bottom, s.top = min(s.bottom, v), max(s.top, v)
		}
	}
	return s, s.top-s.bottom > max(leastVariation*s.top, leastExtent)
}

func (f Network) largestWeights() []float64 {
	largest := make([]float64, f.Weights.Sensors())
	for i := range largest {
		for _, weight := range f.Weights.Row(i) {
			largest[i] = max(largest[i], math.Abs(weight))
		}
	}
	return largest
}
