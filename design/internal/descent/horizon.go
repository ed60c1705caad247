package descent

import (
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

const (
	// While the limit stays, the horizon begins at firstHorizon and grows. Short horizons
	// allow long, cheap steps, and lead to far better weights than a start at full length.
	firstHorizon = 20
	// It grows by a share in each step that would take it to the start's rounds within
	// growthWork of the work, but within these bounds.
	growthWork                   = 0.5
	slowestGrowth, fastestGrowth = 0.001, 0.02
	// It rests while the last error is above e^restLevel: long runs of diverging weights tell little.
	restLevel = 4.6
	// rateSmoothing is the share of a step's own estimate in the running one.
	rateSmoothing = 0.1
)

// horizon is how many rounds are unrolled. It follows the rounds that the weights need.
type horizon struct {
	length  float64
	longest float64
	growth  float64
	rate    float64 // the mean logarithm of a round's factor, by the probes
}

func newHorizon(p *Plan) horizon {
	longest := max(firstHorizon, LongestHorizon(p.Start.Network, p.Work))
	full := max(1, min(p.StartRounds, longest))
	h := horizon{
		length: min(firstHorizon, full), longest: longest, rate: logSettled / max(1, p.StartRounds),
		growth: min(max(full/longest/fewestSteps/growthWork, slowestGrowth), fastestGrowth),
	}
	if p.movesLimit() && vec.Finite(p.StartRounds) {
		// The steady-state error can be seen only over the whole horizon.
		h.length, h.growth = full, fastestGrowth
	}
	return h
}

func (h *horizon) rounds() int { return max(1, int(h.length+0.5)) }

// level is the running estimate of log‖Pᵗ‖∞ at the horizon.
func (h *horizon) level() float64 { return h.rate * h.length }

// needed is the running estimate of the settling rounds.
func (h *horizon) needed() float64 { return rounds.Left(1, h.rate) }

// follow takes the level that a step's probes have reached.
func (h *horizon) follow(level float64) {
	h.rate += rateSmoothing * (level/float64(h.rounds()) - h.rate)
	if h.level() <= restLevel {
		h.length = max(1, min(h.needed(), h.length*(1+h.growth), h.longest))
	}
}
