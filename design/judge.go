package design

import (
	"context"
	"math"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/design/internal/relaxation"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

// The efforts of consensus.Settle. A quick look computes the worst case on hundreds of
// sensors, and a close estimate beyond. The final one computes it on several thousands.
const (
	quickLook = 0.01
	fullLook  = 2
	// probeLook is the effort, for each weight and round, that lets the probes finish.
	probeLook = 2e-9
	// mostLook bounds the final effort on the largest networks.
	mostLook = 16
	// Beyond longLook rounds, a look extrapolates.
	longLook = 10_000
)

// probeEffort lets the probes of weights finish, if they need about so many rounds.
func (s *search) probeEffort(rounds float64) float64 {
	n := s.aim.Network
	return probeLook * min(rounds, longLook) * float64(n.Links()+2*n.Sensors())
}

// measure sets a candidate's figures. Its error is left at 0 if it fits, unless the
// look is the final one.
func (s *search) measure(ctx context.Context, c *candidate, effort float64) error {
	settling, err := consensus.Settle(ctx, c.weights, consensus.SettleOptions{Threads: s.Threads, Effort: effort})
	if err != nil {
		return err
	}
	if ranOutOfWork := !vec.Finite(settling.Rounds) && vec.Finite(settling.Peak); ranOutOfWork {
		if err := foresee(ctx, c, settling); err != nil {
			return err
		}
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
			figures.RoundsWithLosses, err = relaxation.RoundsWithLosses(ctx, c.weights, s.Drop, figures.Rounds/(1-s.Drop), s.Threads)
		}
	}
	c.Figures = figures
	return err
}

// foresee estimates the rounds of weights whose error was not seen to fall or to overflow:
// by the common step's forecast, or else by the gain, since ρ(P) ≤ 1 − 1/gain.
func foresee(ctx context.Context, c *candidate, s *consensus.Settling) error {
	roundsRun := float64(len(s.Norms))
	if c.forecast > roundsRun && s.Peak < foreseeablePeak {
		s.Rounds = math.Ceil(c.forecast)
		return nil
	}
	gains, err := c.weights.Gains(ctx)
	if gain := vec.MaxAbs(gains); err == nil && vec.Finite(gain) {
		s.Rounds, s.Proven = math.Ceil(max(roundsRun, rounds.Left(1, -1/gain))), true
	}
	return err
}

// consider measures a candidate, and keeps it if it may be the result.
func (s *search) consider(ctx context.Context, c *candidate, expectedRounds float64) error {
	if err := s.measure(ctx, c, max(quickLook, min(s.probeEffort(expectedRounds), fullLook/4.0))); err != nil {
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
