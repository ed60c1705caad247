package analyze

import (
	"fmt"
	"math"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/internal/rounds"
)

const (
	// largePeak is the growth of an error that costs two digits on the way.
	largePeak = 5 * rounds.ModeratePeak
	// slowStart is how many times the long-run figure the true rounds must be to draw a warning.
	slowStart = 10
	// constantTol is the error on a constant that counts as none: the solvers' tolerance.
	constantTol = 1e-6
)

func warnOfSettling(c *terminal.Console, a *consensus.Analysis) {
	s := a.Settling
	switch {
	case !a.Converges:
	case math.IsInf(s.Peak, 1):
		c.Warn("an error overflows before it can fall, so these weights converge only in exact arithmetic; try hdcsolve design --from")
	case s.Peak > largePeak:
		c.Warn(fmt.Sprintf("an error can grow %.3g times before it falls, and noise and rounding with it; "+
			"try hdcsolve design --from, or give all nodes the same units", s.Peak))
	case s.Rounds > slowStart*a.Rounds:
		c.Warn(fmt.Sprintf("the error needs %.0f rounds to settle, where the spectral radius suggests %.0f: "+
			"it must first cross the network, so plan by the settling rounds", s.Rounds, a.Rounds))
	}
}

func warnOfConstant(c *terminal.Console, a *consensus.Accuracy) {
	if a != nil && a.ConstantError > constantTol {
		c.Warn(fmt.Sprintf("the target's rows sum to 1, but the limit's do not: if all anchors hold one value, a sensor is off by %.3g%% of it; "+
			"hdcsolve design keeps the sums", 100*a.ConstantError))
	}
}
