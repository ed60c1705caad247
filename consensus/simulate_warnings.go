package consensus

import (
	"slices"

	"github.com/hdc/hdc/internal/hint"
)

func (s *Simulation) warnf(format string, args ...any) {
	s.Warnings, s.warningLog = hint.Record(append(hint.Warnings(s), hint.Sprintf(format, args...)))
}

func (r *simulator) warn() {
	s, average := r.record, r.weights.Anchors() == 0
	unfinished := s.Status == Finished && r.Rounds == 0 && r.canArrive()
	cause, kind := "lost messages", "losses"
	if r.Channel.Delay > 0 || r.Channel.Awake > 0 {
		cause, kind = "the faults", "faults"
	}
	switch {
	case !r.contracts() && average:
		s.warnf("the convergence factor is %.6g, not below 1, so the plain iteration does not reach the mean", s.Rate)
	case !r.contracts():
		s.warnf("the spectral radius is %.6g, not below 1, so there is no limit to measure the error against", s.Rate)
	case average && !r.keepsMean():
		s.warnf("the weights into or out of some node do not sum to 1, so the states need not reach the mean")
	case r.transient() > largeTransient:
		s.warnf("although the rate is below 1, these weights let an error grow by a factor of at least %.2g, and they amplify "+
			"rounding and noise likewise, so more rounds may never help; use weights whose magnitudes into each sensor sum to at most 1", r.transient())
	case s.Limit == nil:
		s.warnf("the limit cannot be computed, so there is none to measure the error against")
	case r.states.Holds() && (s.Status == Diverged || unfinished && s.Errors[s.Rounds] > r.pace.peak*s.Errors[0]):
		s.warnf("these weights converge over perfect links, but the error grows when %s leave old values in use; "+
			"use weights that are tuned for the %s, or that are not negative", cause, kind)
	case r.lag != nil && r.random() && !r.states.Holds() && (s.Status == Diverged || s.Errors[s.Rounds] > r.pace.peak*r.disturbance()):
		s.warnf("these weights converge over perfect links, but with their memory the error grows under these faults and steps; "+
			"keep the last value heard, at full steps, with %v", hint.Hold)
	case unfinished:
		s.warnf("the states have not reached the limit after %d rounds; ask for more", s.Rounds)
	}
	if r.stress != nil && r.random() {
		s.warnf("with no anchors, drops and noise move the formation itself, so the error levels off")
	} else if average && r.random() {
		s.warnf("with no anchors, drops and noise shift the mean itself, so the error levels off")
	}
	if len(r.Dead) > 0 && s.Status == Finished {
		s.warnf("the dead nodes' neighbours go on with their first states, so the error levels off")
	}
	if s.Status == Diverged {
		s.warnf("the states diverge; the run ended after %d rounds", s.Rounds)
	}
}

// transient is the largest factor by which perfect rounds were seen to multiply an error.
func (r *simulator) transient() float64 {
	if r.random() || r.record.Limit == nil || r.disturbance() == 0 {
		return r.pace.peak
	}
	return max(r.pace.peak, slices.Max(r.record.Errors)/r.disturbance())
}
