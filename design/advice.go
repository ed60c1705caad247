package design

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/hint"
)

const (
	// adviceShare is the share of the full work that a trial with other options gets.
	adviceShare = 0.01
	// Memory helps much if it leaves at most memoryGain of the rounds.
	memoryGain = 0.7
)

// advise tries what the options did not ask for: memory, and weights that need not be safe.
func (s *search) advise(ctx context.Context, best *candidate, r *Result) ([]hint.Message, error) {
	if !best.settles() {
		return nil, nil
	}
	if !s.Memory {
		rounds, err := s.roundsWithMemory(ctx, best)
		if err != nil {
			return nil, err
		}
		if rounds < memoryGain*best.rounds() {
			r.RoundsWithMemory = math.Ceil(rounds)
		}
	}
	if !s.Safe || r.Exact || s.goal() != (goal{}) {
		return nil, nil
	}
	return s.costOfSafety(ctx, best)
}

// trial is a search that goes on from some weights, and leaves s as it is.
func (s *search) trial(from *candidate) *search {
	t := &search{Options: s.Options, aim: s.aim, faults: s.faults, origins: s.origins, start: from, archive: archive{from}}
	t.Progress, t.MaxError, t.MaxRounds = nil, 0, 0
	return t
}

// roundsWithMemory tries a common momentum on the best weights' start, and a short descent.
func (s *search) roundsWithMemory(ctx context.Context, best *candidate) (float64, error) {
	t := s.trial(best)
	t.Memory = true
	origin := s.origins.with(func(c *candidate) bool { return c.name == best.name })[0]
	if best.fits && origin.fits && s.faults.IsPerfect() {
		if err := t.tune(ctx, origin, true); err != nil {
			return math.Inf(1), err
		}
	}
	sameLimit := goal{maxError: sameError * best.excessError()}
	fastest := func() *candidate { return t.archive.withinError(sameLimit.maxError).fastest() }
	err := t.descend(ctx, route{fastest(), sameLimit}, &line{memory: true}, min(1, s.Effort)*adviceShare)
	return fastest().rounds(), err
}

// costOfSafety compares the error of the safe result with what a short search finds without that.
func (s *search) costOfSafety(ctx context.Context, best *candidate) ([]hint.Message, error) {
	const lead = "no safe weights were found that are exact, and these have an error of %.3g; "
	if slices.ContainsFunc(s.origins, func(c *candidate) bool { return c.fits }) {
		return []hint.Message{hint.Sprintf(lead+"safety costs all of it, since exact weights exist without %v", best.SteadyStateError, hint.Safe)}, nil
	}
	t := s.trial(best)
	t.Safe = false
	err := t.pass(ctx, &line{memory: s.Memory}, min(1, s.Effort)*adviceShare*passGrowth, false)
	least := t.choice(t.archive).SteadyStateError
	return []hint.Message{hint.Sprintf(lead+"a short search without %v found %.3g", best.SteadyStateError, hint.Safe, least)}, err
}
