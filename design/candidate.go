package design

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// candidate is weights on the aim's network, with what is known of them.
type candidate struct {
	name    string // of the start that they came from
	weights *model.Weights
	Figures
	// fits says that every row reproduces the aim. The error is then measured only at the end.
	fits bool
	// forecast is the rounds that the common step expects, or 0.
	forecast float64
	// final says that the figures were measured in full.
	final bool
}

func (c *candidate) settles() bool { return vec.Finite(c.rounds()) }

// rounds is the figure that the design lowers: under losses if there are any, and else
// with the fraction of the last round, which tells apart weights that need the same number.
func (c *candidate) rounds() float64 {
	if vec.Finite(c.Rounds) && !math.IsNaN(c.RoundsWithLosses) {
		return c.RoundsWithLosses
	}
	return fractionalRounds(&c.Settling)
}

func fractionalRounds(s *consensus.Settling) float64 {
	last := len(s.Norms) - 1
	if last < 1 || float64(last) != s.Rounds {
		return s.Rounds
	}
	return rounds.Crossing(last, s.Norms[last-1], s.Norms[last])
}

// slowness is the rounds, with a penalty for a peak that is not moderate.
func (c *candidate) slowness() float64 {
	if c.Peak <= rounds.ModeratePeak {
		return c.rounds()
	}
	return c.rounds() * 1.2 * math.Sqrt(c.Peak/rounds.ModeratePeak)
}

// excessError is the error that other weights could avoid.
func (c *candidate) excessError() float64 {
	if c.fits && c.settles() {
		return 0
	}
	return c.SteadyStateError
}

func sumsToOne(w *model.Weights) bool {
	for i, sum := range w.SelfWeights() {
		if w.HasMemory() {
			sum += w.LagWeights()[i]
		}
		if !(math.Abs(sum+floats.Sum(w.LinkWeights(i))-1) <= sumTol) {
			return false
		}
	}
	return true
}

// goal bounds one of the two figures, and so ranks candidates by the other.
type goal struct {
	maxRounds float64 // if positive, the error is lowered
	maxError  float64
}

func (g goal) isMetBy(c *candidate) bool {
	if g.maxRounds > 0 {
		return c.rounds() <= g.maxRounds
	}
	return c.settles() && c.excessError() <= g.maxError
}

// best prefers the candidates that meet the goal, and else those that come nearest.
func (g goal) best(found []*candidate) *candidate {
	rank := func(c *candidate) []float64 {
		met, byRounds := g.isMetBy(c), g.maxRounds > 0
		switch {
		case met && byRounds:
			// A high peak is worth a tenfold error.
			return []float64{0, c.excessError() * min(10, math.Pow(c.slowness()/c.rounds(), 4)), c.slowness()}
		case met:
			return []float64{0, c.slowness(), c.excessError()}
		case byRounds:
			return []float64{1, c.slowness(), c.excessError()}
		}
		return []float64{1, c.excessError(), c.slowness()}
	}
	return slices.MinFunc(found, func(a, b *candidate) int { return slices.CompareFunc(rank(a), rank(b), cmp.Compare) })
}
