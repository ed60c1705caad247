package front

import (
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// Goal picks a point of the front. The zero value asks for the exact design if
// there is one, and otherwise for the fastest whose cost is within 1% of the least.
type Goal struct {
	kind  goalKind
	value float64
}

type goalKind int

const (
	defaultGoal goalKind = iota
	epsilonGoal
	residualGoal
	costGoal
	exactGoal
	priceGoal
)

// nearLeast is the cost that the zero Goal accepts, as a multiple of the least.
const nearLeast = 1.01

// Epsilon asks for the least residual with ‖P‖ ≤ epsilon, which is P1. In the
// weighted norm it asks for the least cost with a gain of at most 1/(1−epsilon).
func Epsilon(epsilon float64) Goal { return Goal{epsilonGoal, epsilon} }

// MaxResidual asks for the fastest design with a residual of at most delta. This is P2.
func MaxResidual(delta float64) Goal { return Goal{residualGoal, delta} }

// MaxCost asks for the fastest design whose steady-state error is provably at most cost.
func MaxCost(cost float64) Goal { return Goal{costGoal, cost} }

// Exact asks for the fastest design that converges to the target itself.
func Exact() Goal { return Goal{kind: exactGoal} }

// Price asks, in the weighted norm, for the weights that minimise every sensor's
// error bound plus price times its gain. The price is in W's units.
func Price(price float64) Goal { return Goal{priceGoal, price} }

// Validate reports a goal whose number is out of range, with model.ErrInvalid.
func (g Goal) Validate() error {
	if g.kind == epsilonGoal {
		return model.ValidateEpsilon(g.value)
	}
	if g.kind == priceGoal && !(g.value >= 1e-150 && g.value <= 1e150) {
		return fmt.Errorf("%w: the price is %g, but must be above 0, from 1e-150 to 1e150", model.ErrInvalid, g.value)
	}
	if !(g.value >= 0) || math.IsInf(g.value, 1) {
		return fmt.Errorf("%w: the goal is %s, but its number must be finite and at least 0", model.ErrInvalid, g)
	}
	return nil
}

// String describes the goal in words.
func (g Goal) String() string {
	switch g.kind {
	case epsilonGoal:
		return fmt.Sprintf("the most accurate design with ε ≤ %g", g.value)
	case residualGoal:
		return fmt.Sprintf("the fastest design with residual ≤ %g", g.value)
	case costGoal:
		return fmt.Sprintf("the fastest design with cost ≤ %g", g.value)
	case priceGoal:
		return fmt.Sprintf("the least cost + %g·gain, at every sensor", g.value)
	case exactGoal:
		return "the fastest exact design"
	}
	return "exact if possible, else the fastest within 1% of the least cost"
}

// UnreachableError reports a goal that no weights can meet.
type UnreachableError struct {
	Goal        Goal
	BestCost    float64  // the least cost that can be had
	BestEpsilon float64  // the least ε that has it
	Sensors     []string // those that cannot meet the goal, worst first
	Warnings    []string
}

func (e *UnreachableError) Error() string {
	return fmt.Sprintf("cannot find %s: the least cost is %.6g, at ε = %.6g; in the way: %s",
		e.Goal, e.BestCost, e.BestEpsilon, listNames(e.Sensors))
}

func listNames(names []string) string {
	return naming.List(len(names), func(i int) string { return names[i] })
}
