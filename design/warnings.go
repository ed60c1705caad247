package design

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/design/internal/relaxation"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

const (
	// usualLoss is the share of lost messages that weights are expected to survive.
	usualLoss = 0.05
	// Memory helps much if it leaves at most memoryGain of the rounds.
	memoryGain = 0.7
	// memoryShare is the share of the work that goes into finding that out.
	memoryShare = 0.07
	// largeError is the share of the target from which an error draws a warning.
	largeError = 0.1
)

// warnings describes what is wrong with the best weights.
func (s *search) warnings(best *candidate) []hint.Message {
	warnings := slices.Clone(s.aim.Warnings)
	add := func(format string, args ...any) { warnings = append(warnings, hint.Sprintf(format, args...)) }
	if s.aim.ErrorIsBound && best.SteadyStateError > exactTol*s.aim.Unit {
		add("with so many anchors the steady-state error is an estimate from above")
	}
	if s.tooLarge {
		add("the network is too large to tune each sensor within the work allowed, "+
			"so all share one relaxation (and momentum); a larger %v allows more", hint.Effort)
	}
	if !best.settles() {
		return warnings
	}
	if whole := s.aim.WholeError(best.SteadyStateError); whole > best.SteadyStateError {
		add("the error of %.3g is that of sensors that no anchor reaches, and the others' is %.3g; "+
			"give them links, or leave them out", whole, best.SteadyStateError)
	}
	switch share := best.SteadyStateError / s.aim.Unit; {
	case share > exactTol && s.onlyDivergingWeightsFit():
		add("exact weights exist, but none were found that settle, so these are off by %.3g%% of the target's size; "+
			"try %v, a larger %v or another %v, and check any negative weights of links", 100*share, hint.Memory, hint.Effort, hint.Seed)
	case share > largeError && s.MaxError == 0:
		add("the error is %.0f%% of the target's size; more links or more rounds would lower it", 100*share)
	}
	if best.Peak > 2*rounds.ModeratePeak {
		add("an error can grow %.3g times before it falls, and noise with it; anchors nearer the edge of the network, or more links, would lower that", best.Peak)
	}
	largest := vec.MaxAbs(best.weights.SelfWeights())
	for i := range best.weights.Sensors() {
		largest = max(largest, vec.MaxAbs(best.weights.LinkWeights(i)))
	}
	if largest > largeWeight*max(1, s.aim.Unit) {
		add("a weight is as large as %.3g, so run the network in float64", largest)
	}
	return warnings
}

// onlyDivergingWeightsFit reports whether a search with no goal has given up on exact weights that it had.
func (s *search) onlyDivergingWeightsFit() bool {
	fits := func(c *candidate) bool { return c.fits }
	return s.MaxError == 0 && s.MaxRounds == 0 && !s.isExact() && slices.ContainsFunc(s.starts, fits)
}

// advise tries the weights under losses, and their start with memory, where the options did not ask for those.
func (s *search) advise(ctx context.Context, best *candidate, r *Result) error {
	if !best.settles() {
		return nil
	}
	if s.Drop == 0 {
		rounds, err := relaxation.RoundsWithLosses(ctx, best.weights, usualLoss, best.Rounds, s.Threads)
		if err != nil {
			return err
		}
		if math.IsInf(rounds, 1) {
			r.Warnings, r.warningLog = hint.Record(append(hint.Warnings(r), hint.Sprintf("these weights diverge if links lose 5%% of their messages; if yours lose any, %v", hint.Set(hint.Drop))))
		}
	}
	if s.Memory {
		return nil
	}
	rounds, err := s.roundsWithMemory(ctx, best)
	if rounds < memoryGain*best.rounds() {
		r.RoundsWithMemory = math.Ceil(rounds)
	}
	return err
}

// roundsWithMemory tries a common momentum on the best weights' start, and a short descent.
func (s *search) roundsWithMemory(ctx context.Context, best *candidate) (float64, error) {
	trial := &search{Options: s.Options, aim: s.aim}
	trial.Memory, trial.Progress, trial.MaxError, trial.MaxRounds = true, nil, 0, 0
	trial.found = []*candidate{best}
	origin := s.starts[slices.IndexFunc(s.starts, func(c *candidate) bool { return c.name == best.name })]
	if best.fits && origin.fits {
		if err := trial.tune(ctx, origin); err != nil {
			return math.Inf(1), err
		}
	}
	sameLimit := goal{maxError: sameError * best.excessError()}
	err := trial.descend(ctx, "", sameLimit.best(trial.found), sameLimit, memoryShare)
	return sameLimit.best(trial.found).rounds(), err
}
