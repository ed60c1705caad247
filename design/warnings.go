package design

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/internal/rounds"
)

const (
	// largeError is the share of the target from which an error draws a warning.
	largeError = 0.1
	// largeAmplification is the factor on the anchors' errors that draws one.
	largeAmplification = 100
)

// warnings describes what is wrong with the best weights.
func (s *search) warnings(best *candidate, amplification float64) []hint.Message {
	warnings := slices.Clone(s.aim.Warnings)
	add := func(format string, args ...any) { warnings = append(warnings, hint.Sprintf(format, args...)) }
	if s.aim.ErrorIsBound && best.SteadyStateError > exactTol*s.aim.Unit {
		add("with so many anchors the steady-state error is an estimate from above")
	}
	if s.skipped && s.descents == 0 {
		add("the network is too large to tune each sensor within the work allowed, "+
			"so all share one relaxation (and momentum); a larger %v allows more", hint.Effort)
	}
	if s.aim.KeepsSums && amplification >= largeAmplification {
		add("the limit amplifies an error of the anchors up to %.3g times, because %s", amplification, s.aim.WhyAmplified())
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
		add("the error is %.0f%% of the target's size; more links would lower it, or more rounds with %v", 100*share, hint.MaxRounds)
	}
	if best.Peak > 2*rounds.ModeratePeak {
		add("an error can grow %.3g times before it falls, and noise with it; anchors nearer the edge of the network, or more links, would lower that", best.Peak)
	}
	if s.MaxNoiseGain > 0 && best.survival.Estimate {
		add("on so large or slow a network the noise gain may be an estimate from below")
	}
	warnings = append(warnings, s.linkWarnings(best)...)
	largest := vec.MaxAbs(best.weights.SelfWeights())
	for i := range best.weights.Sensors() {
		largest = max(largest, vec.MaxAbs(best.weights.LinkWeights(i)))
	}
	if largest > largeWeight*max(1, s.aim.Unit) {
		add("a weight is as large as %.3g, so run the network in float64", largest)
	}
	return append(warnings, hint.Warnings(best.survival)...)
}

// onlyDivergingWeightsFit reports whether a search with no goal has given up on exact weights that it had.
func (s *search) onlyDivergingWeightsFit() bool {
	fits := func(c *candidate) bool { return c.fits }
	return s.MaxError == 0 && s.MaxRounds == 0 && !s.Safe && len(s.archive.withinError(0)) == 0 && slices.ContainsFunc(s.origins, fits)
}

// linkWarnings names the sensors that have only bad links.
func (s *search) linkWarnings(best *candidate) []hint.Message {
	if s.faults.Delivery == nil {
		return nil
	}
	var names []string
	for i := range best.weights.Sensors() {
		if slices.Max(s.faults.Delivery.LinkWeights(i)) < goodDelivery {
			names = append(names, best.weights.SensorName(i))
		}
	}
	if names == nil {
		return nil
	}
	list := naming.List(len(names), func(i int) string { return names[i] })
	return []hint.Message{hint.Sprintf("no link delivers half of its messages to %s, and all who need them wait for that; give them a better link", list)}
}

// amplification is ‖(I−P)⁻¹B‖∞ of the best weights or, where those are not exact, of a start that is.
func (s *search) amplification(ctx context.Context, best *candidate) float64 {
	fitting := s.origins.with(func(c *candidate) bool { return c.fits })
	if best.fits || len(fitting) == 0 || s.aim.Sketched {
		return best.survival.Amplification
	}
	limit, err := rounds.EquationsOf(fitting[0].weights).Limit(ctx, s.aim.Network.Anchors(), rounds.Identity)
	if err != nil { // it has no limit
		return best.survival.Amplification
	}
	return mat.Norm(limit, math.Inf(1))
}
