package descent

import (
	"math"
	"math/rand/v2"
)

// safeRate is the logarithm of the ρ(|P| + |Λ|) that is aimed at, times the horizon: a little below 0.
const safeRate = -0.1

// safety is the objective log Σₜ‖Aᵗx‖² for A = |P| + |Λ|. It grows like the logarithm of the
// gain as ρ(A) nears 1, and so is a barrier, but it stays finite beyond.
type safety struct {
	*speed
	weights []float32
	// excess is how far the logarithm of ρ(A) is estimated to be above its aim, times the horizon.
	excess float64
}

func newSafety(it *iteration, random *rand.Rand) *safety {
	return &safety{speed: newSpeed(len(it.sensors), len(it.weights), random), weights: make([]float32, len(it.weights))}
}

func (s *safety) evaluate(it *iteration, rounds int) {
	for k, weight := range it.weights {
		s.weights[k] = max(weight, -weight)
	}
	rounds = max(rounds, firstHorizon)
	s.speed.evaluate(it.pattern, s.weights, rounds, 0, 0)
	// The squares over half of the rounds change by ρ to the power of all of them.
	s.excess = math.Log(s.pass.Squares[rounds]/s.pass.Squares[rounds/2]) - safeRate
	for k, weight := range it.weights {
		if weight < 0 {
			s.gradient[k] = -s.gradient[k]
		} else if weight == 0 {
			s.gradient[k] = 0
		}
	}
}
