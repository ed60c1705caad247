package relaxation

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/rounds"
)

// pairsFor returns the pairs worth trying on a real spectrum, the likeliest first, or
// none if no pair converges.
//
// Polyak's (1964) pair damps both ends critically, and an error at the upper end then
// grows to about √κ/e before it falls. Tuning for a slightly wider interval avoids
// that, and costs half the widening in rounds.
func pairsFor(e eigen.Interval, memory bool) []pair {
	if !(e.Low > singularTolerance*e.High && e.High > 0) {
		return nil
	}
	if !memory {
		return []pair{{omega: 2 / (e.Low + e.High)}}
	}
	return []pair{
		polyak(e.Low, 1.02*e.High),
		polyak(1.04*e.Low, 1.01*e.High),
		polyak(e.Low, 1.08*e.High),
		polyak(e.Low, e.High),
	}
}

// foretell gives the settling rounds of the likeliest pair. Without momentum the slowest
// error is rᵗ, and with it, critically damped, (1 + (1−r)t)·rᵗ.
func foretell(e eigen.Interval, p pair) float64 {
	if p.beta == 0 {
		return max(1, rounds.Left(1, math.Log(math.Abs(1-p.omega*e.Low))))
	}
	rate, t := math.Sqrt(p.beta), 0.0
	for range 4 { // a fixed-point iteration, which gains a digit at each step
		t = math.Log(rounds.Settled/(1+(1-rate)*t)) / math.Log(rate)
	}
	return max(1, t)
}

func polyak(low, high float64) pair {
	omega, beta := eigen.Interval{Low: low, High: high}.Polyak()
	return pair{omega, beta}
}
