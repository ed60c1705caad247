package descent

import "math"

const (
	// firstHorizon is where the horizon begins for weights that do not settle.
	firstHorizon = 20
	// It grows by at most horizonGrowth a step, and not while the last error is above
	// e^growthLevel: long runs of diverging weights tell little.
	horizonGrowth = 1.003
	growthLevel   = 4.6
	// levelSmoothing is the share of a step's own estimate in the running one.
	levelSmoothing = 0.1
)

// ambition is the share of the present rounds in which the objective asks to settle.
var ambition = kAmb

// horizon is how many rounds are unrolled. Unless it is fixed, it follows the rounds
// that the weights need.
type horizon struct {
	length  float64
	longest float64
	fixed   bool
	rate    float64 // the mean logarithm of a round's factor, by the probes
}

func (h *horizon) rounds() int { return max(1, int(h.length*kExt+0.5)) }

// logRate is log γ.
func (h *horizon) logRate() float64 { return max(min(h.rate, 0), logSettled/h.length) / ambition }

// level is the running estimate of log‖Pᵗ‖∞ at the horizon.
func (h *horizon) level() float64 { return h.rate * h.length }

// follow takes the level that a step's probes have reached.
func (h *horizon) follow(level float64) {
	h.rate += levelSmoothing * (level/float64(h.rounds()) - h.rate)
	if h.fixed || h.level() > growthLevel {
		return
	}
	needed := math.Inf(1)
	if h.rate < 0 {
		needed = logSettled / h.rate
	}
	h.length = max(1, min(needed, h.length*horizonGrowth, h.longest))
}
