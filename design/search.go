package design

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/design/internal/steadystate"
)

// search is a design under way.
type search struct {
	Options
	aim    *steadystate.Aim
	starts []*candidate
	found  []*candidate // all that may be the result
	best   *candidate
	// enoughError is the error that a search with no goal has settled for, if it has.
	enoughError float64
	// ampleRounds, if set, is what a search with no goal may take beyond the start's rounds.
	ampleRounds float64
	// tooLarge says that the descent was left out.
	tooLarge bool
	stage
}

// goal is the user's or, without one, the present stage's.
func (s *search) goal() goal {
	switch {
	case s.MaxRounds > 0:
		return goal{maxRounds: float64(s.MaxRounds)}
	case s.MaxError > 0:
		return goal{maxError: s.MaxError}
	case s.isExact() || len(s.starts) == 0:
		return goal{}
	case s.enoughError > 0:
		return goal{maxError: s.enoughError}
	}
	return goal{maxRounds: math.Ceil(max(s.reference().rounds(), s.ampleRounds))}
}

func (s *search) isExact() bool {
	return slices.ContainsFunc(s.found, func(c *candidate) bool { return c.fits && c.settles() })
}

// improve spends the work: first on exact weights, and then if need be on others.
func (s *search) improve(ctx context.Context) error {
	share := 1.0 // of the work, what is left
	for n, origin := range s.exactOrigins() {
		if n > 0 && s.isExact() {
			break
		}
		part := share
		if s.MaxError > 0 || s.MaxRounds > 0 || !origin.settles() {
			part = share / 2 // some may be needed for inexact weights
		}
		if err := s.descend(ctx, "fewer rounds", origin, goal{}, part); err != nil {
			return err
		}
		share -= part
	}
	if fastest := (goal{}).best(s.found); s.isExact() && s.MaxError == 0 && s.goal().isMetBy(fastest) {
		if share == 0 {
			return nil
		}
		return s.descend(ctx, "fewer rounds", fastest, goal{}, share)
	}
	return s.trade(ctx, share)
}

// exactOrigins lists the fastest weights that fit, or if none settles, all that fit.
func (s *search) exactOrigins() []*candidate {
	fitting := slices.DeleteFunc(slices.Clone(s.found), func(c *candidate) bool { return !c.fits })
	if s.isExact() {
		return []*candidate{goal{}.best(fitting)}
	}
	return fitting
}

// trade moves the limit: toward the least error within some rounds, and then toward the
// fewest rounds within some error.
func (s *search) trade(ctx context.Context, share float64) error {
	if s.MaxRounds > 0 {
		return s.descend(ctx, "less error", goal{}.best(s.found), s.goal(), share)
	}
	if s.MaxError == 0 || !s.goal().isMetBy(s.best) {
		origin := goal{}.best(s.found)
		within := goal{maxRounds: s.reference().rounds()}
		if s.MaxError > 0 || !s.reference().settles() {
			within.maxRounds = 2 * origin.rounds()
		}
		if err := s.descend(ctx, "less error", origin, within, 0.6*share); err != nil {
			return err
		}
		share *= 0.4
		if s.MaxError == 0 && s.From == nil && s.isUseless(s.best) && s.best.SteadyStateError > s.reference().SteadyStateError {
			return s.retryWithMoreRounds(ctx, share)
		}
	}
	if s.MaxError == 0 {
		least, start := s.best.SteadyStateError, s.reference().SteadyStateError
		s.enoughError = sameError * least
		if least <= start {
			s.enoughError = min(s.enoughError, start)
		}
	}
	if !s.goal().isMetBy(s.best) {
		return nil
	}
	return s.descend(ctx, "fewer rounds", s.best, s.goal(), share)
}

// ampleCrossings times the least rounds leave room for useful weights on most networks.
const ampleCrossings = 5

// retryWithMoreRounds serves a search whose best is useless, and worse than the start.
// That start owes its speed to sums below 1, which the result cannot have.
func (s *search) retryWithMoreRounds(ctx context.Context, share float64) error {
	s.ampleRounds = ampleCrossings * float64(s.aim.LeastRounds)
	s.best = s.goal().best(s.found)
	return s.descend(ctx, "less error", s.best, s.goal(), share)
}
