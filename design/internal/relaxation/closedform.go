package relaxation

import (
	"math"

	"github.com/hdc/hdc/internal/rounds"
)

// pairs returns the pairs worth trying on a real spectrum, the likeliest first, or
// none if no pair converges.
//
// Polyak's (1964) pair damps both ends critically, and an error at the upper end then
// grows to about √κ/e before it falls. Tuning for a slightly wider interval avoids
// that, and costs half the widening in rounds.
func (e interval) pairs(memory bool) []pair {
	if !(e.low > singularTolerance*e.high && e.high > 0) {
		return nil
	}
	if !memory {
		return []pair{{omega: 2 / (e.low + e.high)}}
	}
	return []pair{
		interval{e.low, 1.02 * e.high}.polyak(),
		interval{1.04 * e.low, 1.01 * e.high}.polyak(),
		interval{e.low, 1.08 * e.high}.polyak(),
		e.polyak(),
	}
}

// polyak is the pair with the least spectral radius, (√κ − 1)/(√κ + 1).
func (e interval) polyak() pair {
	low, high := math.Sqrt(e.low), math.Sqrt(e.high)
	rate := (high - low) / (high + low)
	return pair{omega: 4 / ((high + low) * (high + low)), beta: rate * rate}
}

// rounds foretells the settling rounds of the first of pairs. Without momentum the slowest
// error is rᵗ, and with it, critically damped, (1 + (1−r)t)·rᵗ.
func (e interval) rounds(p pair) float64 {
	if p.beta == 0 {
		return max(1, math.Log(rounds.Settled)/math.Log(math.Abs(1-p.omega*e.low)))
	}
	rate, t := math.Sqrt(p.beta), 0.0
	for range 4 { // a fixed-point iteration, which gains a digit at each step
		t = math.Log(rounds.Settled/(1+(1-rate)*t)) / math.Log(rate)
	}
	return max(1, t)
}
