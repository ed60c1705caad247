package design

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

// The final check runs each milder channel within this budget, on seeds of its own.
var finalLook = rounds.Budget{Runs: 9, Repeats: 3e6, Longest: 1e8}

const finalSeed = 2 << 32

// conclude chooses the result, and describes it. stop is the error that ended the search early, if one did.
func (s *search) conclude(stoppable context.Context, stop error) (*Result, error) {
	ctx := context.WithoutCancel(stoppable) // the best weights are measured in any case
	s.begin("final check", finalShare)
	if err := s.measureStart(ctx); err != nil {
		return nil, err
	}
	best, err := s.confirmChoice(ctx)
	if err != nil {
		return nil, err
	}
	r := &Result{
		Status: Found, Weights: s.aim.Expand(best.weights), Figures: s.wholeFigures(best), Survival: best.survival,
		Start: s.wholeFigures(s.start), StartName: s.start.name, LeastRounds: s.aim.LeastRounds, RoundsWithMemory: math.NaN(),
	}
	r.Exact = r.SteadyStateError <= exactTol*s.aim.Unit
	for _, u := range s.aim.Unserved {
		r.Unserved = append(r.Unserved, Unserved(u))
	}
	warnings := s.warnings(best, s.amplification(ctx, best))
	if stop == nil {
		// Advice that is cut short takes nothing from the result.
		advice, err := s.advise(stoppable, best, r)
		if err != nil && stoppable.Err() == nil {
			return nil, err
		}
		warnings, stop = append(warnings, advice...), s.checkGoal(best, r)
	} else {
		stop = fmt.Errorf("stopped early: %w", stop)
	}
	if r.Warnings, r.warningLog = hint.Record(warnings); stop != nil {
		r.Status = Stopped
	}
	return r, stop
}

// measureStart takes a closer look at the start, whose figures bound the result's.
func (s *search) measureStart(ctx context.Context) (err error) {
	c := s.start
	if c.Estimate {
		err = s.measure(ctx, c, c.Rounds)
	}
	if err == nil && c.fits && vec.Finite(c.Rounds) {
		c.SteadyStateError, err = s.aim.Error(ctx, c.weights)
	}
	if !c.settles() {
		s.archive = s.archive.with((*candidate).settles)
	}
	return err
}

// confirmChoice measures the archive's choice in full, until one that is so measured stays the
// choice. A candidate that fails leaves the archive. If none is left, the fallback is the result.
func (s *search) confirmChoice(ctx context.Context) (*candidate, error) {
	for {
		choice := s.choice(s.archive)
		if choice == nil {
			choice = s.origins[len(s.origins)-1]
			return choice, s.confirm(ctx, choice)
		}
		if choice.survival != nil {
			return choice, nil
		}
		quick := choice.slowness()
		if err := s.confirm(ctx, choice); err != nil {
			return nil, err
		}
		if !s.obeys(choice) {
			s.archive = s.archive.with(func(c *candidate) bool { return c != choice })
		} else if choice.slowness() <= slightChange*quick {
			// The other quick looks are as hopeful as this one was, so they could only seem better.
			s.archive = s.archive.with(func(c *candidate) bool {
				return c.survival != nil || c.isStart || c.slowness() < quick || c.slowness() > choice.slowness() || c.excessError() < choice.excessError()
			})
		}
	}
}

// slightChange is the factor on the rounds that is not worth a full look at another candidate.
const slightChange = 1.1

// obeys reports whether confirmed weights may be the result.
func (s *search) obeys(c *candidate) bool {
	return c.settles() && (!s.Safe || c.survival.Safe) && (s.MaxNoiseGain == 0 || c.survival.NoiseGain <= s.MaxNoiseGain)
}

// confirm measures a candidate as package consensus would measure the written weights.
func (s *search) confirm(ctx context.Context, c *candidate) error {
	whole := s.aim.Expand(c.weights)
	analysis, err := consensus.Analyze(ctx, whole, nil)
	if err != nil {
		return err
	}
	c.survival, err = consensus.Survive(ctx, whole, analysis, consensus.SurviveOptions{Channel: s.Channel, Threads: s.Threads})
	if err != nil {
		return err
	}
	c.Settling, c.SteadyStateError = *analysis.Settling, math.Inf(1)
	if analysis.Converges {
		c.SteadyStateError, err = s.aim.Error(ctx, c.weights)
	}
	// Rounding can move the limit of weights that fit, if it is very sensitive.
	c.fits = c.fits && (c == s.start || c.SteadyStateError <= max(fitTol*s.aim.Unit, min(s.start.SteadyStateError, exactTol*s.aim.Unit)))
	c.Proven = c.Proven && c.settles()
	if err != nil || s.faults.IsPerfect() {
		return err
	}
	worst := math.Inf(1)
	if c.Proven || vec.Finite(c.Rounds) && vec.Finite(c.survival.RoundsWithFaults) {
		channels := slices.Concat(s.faults.Subsets()[1:], s.faults.Milder().Subsets())
		_, worst, err = s.runFaults(ctx, c, channels, finalSeed, finalLook, finalLook)
	}
	c.setFaultRounds(c.survival.RoundsWithFaults, worst)
	return err
}

func (s *search) wholeFigures(c *candidate) Figures {
	figures := c.Figures
	figures.SteadyStateError = s.aim.WholeError(figures.SteadyStateError)
	if s.faults.Drop > 0 {
		figures.RoundsWithLosses = figures.RoundsWithFaults
	}
	return figures
}

func (s *search) checkGoal(best *candidate, r *Result) error {
	advice := hint.Sprintf("a larger %v or more links may do better", hint.Effort)
	switch {
	case !best.settles():
		return hint.Errorf("%w: no weights that converge were found; %s", ErrGoalMissed, advice)
	case !s.obeys(best):
		return hint.Errorf("%w: no weights were found with a noise gain within %g that settle in a million rounds; raise %v", ErrGoalMissed, s.MaxNoiseGain, hint.MaxNoiseGain)
	case s.MaxRounds > 0 && !s.goal().isMetBy(best):
		return hint.Errorf("%w: the fewest rounds found are %.0f, not %d; %s", ErrGoalMissed, math.Ceil(best.rounds()), s.MaxRounds, advice)
	case s.MaxError > 0 && r.SteadyStateError > s.MaxError:
		return hint.Errorf("%w: the least error found is %.3g, not %g; %s", ErrGoalMissed, r.SteadyStateError, s.MaxError, advice)
	}
	return nil
}
