package descent

import (
	"math"
	"math/rand/v2"

	"github.com/hdc/hdc/design/internal/unroll"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// speed is the objective for the rounds, on one block of probes:
//
//	log Σₜ γ⁻²ᵗ‖Xₜ‖² + peakPrice·log Σₜ‖Xₜ‖²
//
// Xₜ is the error after t rounds. It starts as a column of ones and columns of random
// signs, drawn anew at every step so that the weights cannot fit the probes. The rate
// γ is a little faster than the error falls, so the last rounds count most.
type speed struct {
	random *rand.Rand
	pass   unroll.Pass
	probes []unroll.Lanes
	seeds  []float32

	gradient []float64 // by entry
	// level estimates log‖Pᵗ‖∞ in the last round. It is not finite after an overflow.
	level float64
}

func newSpeed(sensors, entries int, random *rand.Rand) *speed {
	return &speed{random: random, probes: make([]unroll.Lanes, sensors), gradient: make([]float64, entries)}
}

// evaluate takes log γ for logRate.
func (s *speed) evaluate(pattern *unroll.Pattern, weights []float32, rounds int, logRate, peakPrice float64) {
	drawSigns(s.probes, s.random, 1)
	s.pass.Forward(pattern, weights, s.probes, rounds, int(s.random.Int32()>>1))
	s.level = worstLevel(s.pass.Last())

	growth := math.Exp(-2 * logRate) // γ⁻²
	weighted, plain, factor := 0.0, 0.0, 1.0
	for _, squares := range s.pass.Squares[1:] {
		factor *= growth
		weighted += factor * squares
		plain += squares
	}
	if !vec.Finite(weighted) {
		s.level, s.gradient[0] = math.Inf(1), math.NaN()
		return
	}
	s.seeds, factor = vec.Resize(s.seeds, rounds+1), 1
	for t := 1; t <= rounds; t++ {
		factor *= growth
		s.seeds[t] = float32(2 * (factor/weighted + peakPrice/plain))
	}
	s.pass.Backward(s.seeds, s.gradient)
}

// drawSigns fills probes with ±1. The columns whose bit is set in ones get only +1.
func drawSigns(probes []unroll.Lanes, random *rand.Rand, ones uint32) {
	for i := range probes {
		signs := random.Uint32() | ones
		for j := range unroll.Width {
			probes[i][j] = float32(int32(signs>>j&1)*2 - 1)
		}
	}
}

// worstLevel is the logarithm of the largest root mean square of a sensor's errors.
// That is the 2-norm of its row of Pᵗ, which is some times less than the 1-norm.
func worstLevel(states []unroll.Lanes) float64 {
	var largest float32
	for i := range states {
		largest = max(largest, states[i].Squares())
	}
	return math.Log(float64(largest)/unroll.Width) / 2
}
