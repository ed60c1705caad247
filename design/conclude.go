package design

import (
	"context"
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/hint"
)

// finalLooks bounds how many candidates are measured in full.
const finalLooks = 4

// costlyLook is the rounds × sensors × links from which that takes seconds for each.
const costlyLook = 2e10

// conclude measures the best weights in full, and describes them. stop is the error that
// ended the search early, if one did.
func (s *search) conclude(stoppable context.Context, stop error) (*Result, error) {
	ctx := context.WithoutCancel(stoppable) // the best weights are measured in any case
	s.begin("final check", finalShare)
	effort := max(1, s.Effort) * max(fullLook, min(s.probeEffort(s.goal().best(s.found).Rounds), mostLook))
	if stop != nil {
		effort = fullLook / 4.0 // someone is waiting
	}
	best, err := s.confirmBest(ctx, effort)
	if err != nil {
		return nil, err
	}
	start := s.reference()
	if err := s.measureInFull(ctx, start, min(effort, fullLook)/4); err != nil {
		return nil, err
	}
	r := &Result{
		Status: Found, Weights: s.aim.Expand(best.weights), Figures: s.wholeFigures(best),
		Start: s.wholeFigures(start), StartName: start.name, LeastRounds: s.aim.LeastRounds, RoundsWithMemory: math.NaN(),
	}
	r.Exact = r.SteadyStateError <= exactTol*s.aim.Unit
	for _, u := range s.aim.Unserved {
		r.Unserved = append(r.Unserved, Unserved(u))
	}
	r.Warnings, r.warningLog = hint.Record(s.warnings(best))
	if stop != nil {
		r.Status = Stopped
		return r, fmt.Errorf("stopped early: %w", stop)
	}
	// Advice that is cut short takes nothing from the result.
	if err := s.advise(stoppable, best, r); err != nil && stoppable.Err() == nil {
		return nil, err
	}
	if err := s.checkGoal(best, r); err != nil {
		r.Status = Stopped
		return r, err
	}
	return r, nil
}

// confirmBest chooses again whenever a full measurement changes the ranking.
func (s *search) confirmBest(ctx context.Context, effort float64) (*candidate, error) {
	var confirmed []*candidate
	for range finalLooks {
		best := s.goal().best(s.found)
		if best.final {
			return best, nil
		}
		quick := best.slowness()
		if err := s.measureInFull(ctx, best, effort); err != nil {
			return nil, err
		}
		confirmed = append(confirmed, best)
		// The other quick looks are as hopeful as this one was, so a slight change settles nothing.
		if s.goal().isMetBy(best) && best.slowness() <= s.slightChange(best)*quick {
			break
		}
	}
	return s.goal().best(confirmed), nil
}

// slightChange is the factor on the rounds that is not worth a full look at another candidate.
func (s *search) slightChange(c *candidate) float64 {
	n := s.aim.Network
	if c.Rounds*float64(n.Sensors())*float64(n.Links()) > costlyLook*max(1, s.Effort) {
		return 1.1
	}
	return 1.02
}

func (s *search) measureInFull(ctx context.Context, c *candidate, effort float64) error {
	if c.final {
		return nil
	}
	c.final = true
	return s.measure(ctx, c, effort)
}

func (s *search) wholeFigures(c *candidate) Figures {
	figures := c.Figures
	figures.SteadyStateError = s.aim.WholeError(figures.SteadyStateError)
	return figures
}

func (s *search) checkGoal(best *candidate, r *Result) error {
	advice := hint.Sprintf("a larger %v or more links may do better", hint.Effort)
	switch {
	case !best.settles():
		return hint.Errorf("%w: no weights that converge were found; %s", ErrGoalMissed, advice)
	case s.MaxRounds > 0 && !s.goal().isMetBy(best):
		return hint.Errorf("%w: the fewest rounds found are %.0f, not %d; %s", ErrGoalMissed, math.Ceil(best.rounds()), s.MaxRounds, advice)
	case s.MaxError > 0 && r.SteadyStateError > s.MaxError:
		return hint.Errorf("%w: the least error found is %.3g, not %g; %s", ErrGoalMissed, r.SteadyStateError, s.MaxError, advice)
	}
	return nil
}
