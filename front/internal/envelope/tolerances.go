package envelope

import "github.com/hdc/hdc/front/internal/designer"

const (
	// slowest is the largest ε that a goal is given: at 1 nothing converges.
	slowest = 1 - designer.Roundoff
	// nearlyOne is the ε at which sensors are blamed for a cost out of reach. It is
	// past nearly every fit's last breakpoint, yet leaves δ far above the noise.
	nearlyOne = 0.999
	// epsilonRounding is the error of a breakpoint's ε, where two lines cross.
	epsilonRounding = 1e-9
	// speedForMargin is the share of 1−ε that may be given up to end below a
	// goal's limit rather than on it.
	speedForMargin = 1e-3
	// retryGrowth widens a part's margin past the gap that a solve left open, so
	// that an inexact backend is not asked the same question again.
	retryGrowth = 1.5
	// mostPasses ends a sandwich whose focus keeps moving.
	mostPasses = 4
)

// horizon is the ε beyond which a breakpoint is put down to rounding in W.
func horizon(t designer.Tolerances) float64 { return 1 - min(1e-7, t.RelTol/4) }

// leastRise is how far a tangent must rise above the envelope to join it. It is
// below the noise, so that a tangent left out never calls for another solve.
func leastRise(t designer.Tolerances) float64 { return t.Noise / 8 }

// closedGap is the gap, beyond the slack, at which no further pass is made. It
// leaves the rest of the tolerance to the final solve.
func closedGap(t designer.Tolerances) float64 { return t.Tol / 4 }

// clearBend is the depth of a bend that inaccuracy cannot explain: both bounds
// may be off by the tolerance.
func clearBend(t designer.Tolerances) float64 { return 2 * t.Tol }

// zeroResidual is the bound on δ that asks for an exact design: a limit that near
// the noise cannot be told from 0.
func zeroResidual(t designer.Tolerances) float64 { return 10 * t.Noise }

// exactResidual is the most that δ may be at a certified ε_exact: the noise that the
// search leaves, and as much again from the final solve.
func exactResidual(t designer.Tolerances) float64 { return 2 * t.Noise }

// exactCost is the most that an exact design may cost. Near ε = 1 a residual
// within the tolerance is not enough, since δ/(1−ε) may still be large.
func exactCost(t designer.Tolerances) float64 { return 100 * t.Tol }
