package coupled

import "github.com/hdc/hdc/front/internal/designer"

// blameShare is the share of the largest residual entry below which a sensor is
// not named: an iterative backend leaves a trace in every row.
const blameShare = 1e-3

// solverTol is the relative accuracy to ask of a backend. The cost near ε = 1 and
// the sums over rows both magnify its errors, but none does better than 1e-10.
func solverTol(t designer.Tolerances) float64 { return max(t.RelTol/100, 1e-10) }

// Slack lets chords stay half the tolerance above tangents: this front has a
// breakpoint for every pivot, too many to find them all.
func (c *Program) Slack() float64 { return c.Tol / 2 }
