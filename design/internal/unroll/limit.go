package unroll

import "github.com/hdc/hdc/internal/linalg/vec"

// Solver approaches the solution of X = PX + source by iterating. The zero value is ready.
type Solver struct{ states []Lanes }

// Solve runs from zero for some rounds. The result is valid until the next call.
func (s *Solver) Solve(pattern *Pattern, weights []float32, source []Lanes, rounds int) []Lanes {
	m, history := pattern.sensors, pattern.depth*pattern.sensors
	s.states = vec.Resize(s.states, history+slidingRounds*m)
	clear(s.states[:history])
	var squares halfLanes
	at := history
	for t := range rounds {
		if at == len(s.states) {
			copy(s.states, s.states[at-history:])
			at = history
		}
		r := pattern.round(t, weights, s.states, at)
		forward(&r, source[:m], 1, &squares)
		at += m
	}
	return s.states[at-m : at]
}

// Guarded returns a source's entry, moved clear of the subnormal numbers.
func Guarded(v float64) float32 { return float32(v) + subnormalGuard }
