package design

import (
	"context"
	"math"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/design/internal/steadystate"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/internal/rounds/powers"
	"github.com/hdc/hdc/model"
)

// The efforts of consensus.Settle. A quick look computes the worst case on hundreds of
// sensors, and a close estimate beyond.
const (
	quickLook, longestLook = 0.002, 0.3
	// probeLook is the effort, for each weight and round, that lets the probes finish.
	probeLook = 2e-9
	// Beyond longLook rounds, a look extrapolates.
	longLook = 10_000
)

// The runs that judge a candidate under all its faults, and under each milder channel.
// Their seeds differ from those of the descent, and from those of the final check.
var (
	faultyLook = rounds.Budget{Runs: 5, Repeats: 1e6, Longest: 2e7}
	milderLook = rounds.Budget{Runs: 1, Longest: 2e7}
)

const lookSeed = 1 << 32

// offer measures a candidate, and archives it if it settles and obeys the options. If its
// noise gain is above the cap, it offers calmer weights in its place.
func (s *search) offer(ctx context.Context, c *candidate, expectedRounds float64) error {
	if err := s.measure(ctx, c, expectedRounds); err != nil || !c.settles() {
		return err
	}
	if s.aim.KeepsSums && !steadystate.SumsToOne(c.weights) || c.weights.HasMemory() && !s.Memory {
		return nil
	}
	if s.Safe {
		if safe, err := isSafe(ctx, c.weights); !safe {
			return err
		}
	}
	if s.MaxNoiseGain == 0 || c.noise <= s.MaxNoiseGain {
		s.archive.add(c)
		return nil
	}
	calm := &candidate{name: c.name, fits: c.fits, isStart: c.isStart, isFallback: c.isFallback, prices: c.prices}
	var err error
	if calm.weights, expectedRounds, err = s.calmed(ctx, c); calm.weights == nil {
		return err
	}
	if err = s.measure(ctx, calm, expectedRounds); err == nil && calm.settles() && calm.noise <= s.MaxNoiseGain {
		s.archive.add(calm)
	}
	return err
}

// measure sets a candidate's figures. Its error is left at 0 if it fits.
func (s *search) measure(ctx context.Context, c *candidate, expectedRounds float64) error {
	n := s.aim.Network
	effort := probeLook * min(expectedRounds, longLook) * float64(n.Links()+2*n.Sensors())
	settling, err := consensus.Settle(ctx, c.weights, consensus.SettleOptions{Threads: s.Threads, Effort: min(max(effort, quickLook), longestLook)})
	if err != nil {
		return err
	}
	if ranOutOfWork := !vec.Finite(settling.Rounds) && vec.Finite(settling.Peak); ranOutOfWork {
		if err := foresee(ctx, c, settling); err != nil {
			return err
		}
	}
	if settling.Rounds > mostRounds && !settling.Proven {
		settling.Rounds = math.Inf(1)
	}
	c.Figures = Figures{Settling: *settling, SteadyStateError: math.Inf(1), RoundsWithLosses: math.NaN(), RoundsWithFaults: math.NaN()}
	if !s.faults.IsPerfect() {
		c.setFaultRounds(math.Inf(1), math.Inf(1))
	}
	if !vec.Finite(c.Rounds) {
		return nil
	}
	if c.SteadyStateError = 0; !c.fits {
		c.SteadyStateError, err = s.aim.Error(ctx, c.weights)
		c.fits = c.SteadyStateError <= fitTol*s.aim.Unit
	}
	if err == nil && s.MaxNoiseGain > 0 {
		c.noise, _, err = powers.NoiseGain(ctx, c.weights, c.Rounds, s.Threads)
	}
	if err != nil || s.faults.IsPerfect() {
		return err
	}
	whole, worst, err := s.runFaults(ctx, c, s.faults.Subsets(), lookSeed, faultyLook, milderLook)
	c.setFaultRounds(whole, worst)
	return err
}

func (c *candidate) setFaultRounds(whole, worst float64) {
	c.RoundsWithFaults, c.faultRounds = whole, max(whole, worst, 1)
}

// runFaults gives the rounds on the first of some channels, and those on the worst.
func (s *search) runFaults(ctx context.Context, c *candidate, channels []rounds.Channel, seed uint64, first, others rounds.Budget) (whole, worst float64, err error) {
	safe, err := isSafe(ctx, c.weights)
	course := rounds.Course{Iteration: rounds.IterationOf(c.weights), Settling: c.Rounds, Safe: safe, Seed: seed, Threads: s.Threads}
	if err == nil {
		whole, _, err = course.Rounds(ctx, channels[0], first)
	}
	worst = whole
	for _, channel := range channels[1:] {
		if err != nil || !vec.Finite(worst) || channel.IsPerfect() {
			continue
		}
		var milder float64
		milder, _, err = course.Rounds(ctx, channel, others)
		worst = max(worst, milder)
	}
	return whole, max(worst, c.Rounds*typicalShare), err
}

// isSafe reports whether ρ(|P| + |Λ|) < 1 is proved.
func isSafe(ctx context.Context, w *model.Weights) (bool, error) {
	gains, err := w.Gains(ctx)
	return err == nil && vec.Finite(vec.MaxAbs(gains)), err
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
