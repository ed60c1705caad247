package design

import (
	"context"
	"math"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/design/internal/common"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// The efforts of consensus.Settle. A quick look computes the worst case on hundreds of
// sensors, and a close estimate beyond. The final one computes it on several thousands.
const (
	quickLook = 0.01
	fullLook  = 2
	// probeLook is the effort, for each weight and round, that lets the probes finish.
	probeLook = 3e-9
)

// quickEffort is enough for weights that are expected to need so many rounds.
func (s *search) quickEffort(expected float64) float64 {
	n := s.aim.Network
	return max(quickLook, min(1, probeLook*expected*float64(n.Links()+2*n.Sensors())))
}

// measure sets a candidate's figures. Its error is left at 0 if it fits, unless the
// look is the final one.
func (s *search) measure(ctx context.Context, c *candidate, effort float64) error {
	settling, err := consensus.Settle(ctx, c.weights, consensus.SettleOptions{Threads: s.Threads, Effort: effort})
	if err != nil {
		return err
	}
	figures := Figures{Settling: *settling, RoundsWithLosses: math.NaN()}
	switch {
	case !vec.Finite(figures.Rounds):
		figures.SteadyStateError = math.Inf(1)
	case c.final || !c.fits:
		figures.SteadyStateError, err = s.aim.Error(ctx, c.weights)
	}
	if err == nil && s.Drop > 0 {
		figures.RoundsWithLosses = math.Inf(1)
		if vec.Finite(figures.Rounds) {
			figures.RoundsWithLosses, err = common.RoundsWithLosses(ctx, c.weights, s.Drop, figures.Rounds/(1-s.Drop), s.Threads)
		}
	}
	c.Figures = figures
	return err
}

// consider measures a candidate, and keeps it if it may be the result.
func (s *search) consider(ctx context.Context, c *candidate, expectedRounds float64) error {
	if err := s.measure(ctx, c, s.quickEffort(expectedRounds)); err != nil {
		return err
	}
	c.fits = c.fits || c.SteadyStateError <= fitTol*s.aim.Unit
	if s.aim.KeepsSums && !sumsToOne(c.weights) || c.weights.HasMemory() && !s.Memory {
		return nil
	}
	s.found = append(s.found, c)
	s.best = s.goal().best(s.found)
	return nil
}
