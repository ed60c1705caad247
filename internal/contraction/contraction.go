// Package contraction holds what follows from a bound ‖P‖ ≤ ε, for the packages that
// state such a bound and those that design for it.
package contraction

import (
	"fmt"
	"math"
)

// Check reports an ε outside [0, 1), with an error that wraps invalid.
func Check(epsilon float64, invalid error) error {
	if epsilon >= 0 && epsilon < 1 {
		return nil
	}
	return fmt.Errorf("%w: epsilon is %g, but must be at least 0 and below 1", invalid, epsilon)
}

// Figures converts to a model.Performance, which explains the fields.
type Figures struct{ Epsilon, Delta, Cost, Gain float64 }

// At derives the cost δ/(1−ε) and the gain 1/(1−ε). Both are +Inf from ε = 1 on.
func At(epsilon, delta float64) Figures {
	if epsilon >= 1 {
		return Figures{epsilon, delta, math.Inf(1), math.Inf(1)}
	}
	return Figures{epsilon, delta, delta / (1 - epsilon), 1 / (1 - epsilon)}
}
