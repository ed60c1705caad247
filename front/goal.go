package front

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/contraction"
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

// goals has a row for each kind of goal.
var goals = [...]struct {
	words    string // %g stands for the goal's number
	validate func(g fmt.Stringer, value float64) error
	design   func(d designer.Interface, ctx context.Context, value float64) (*designer.Design, error)
}{
	defaultGoal:  {"exact if possible, else the fastest within 1% of the least cost", validateBound, designDefault},
	epsilonGoal:  {"the most accurate design with ε ≤ %g", validateEpsilon, designer.Interface.MostAccurate},
	residualGoal: {"the fastest design with residual ≤ %g", validateBound, designer.Interface.WithinResidual},
	costGoal:     {"the fastest design with cost ≤ %g", validateBound, designer.Interface.WithinCost},
	exactGoal:    {"the fastest exact design", validateBound, designer.Interface.WithinCost}, // of 0
	priceGoal:    {"the least cost + %g·gain, at every sensor", validatePrice, designer.Interface.AtPrice},
}

func designDefault(d designer.Interface, ctx context.Context, _ float64) (*designer.Design, error) {
	return d.NearLeastCost(ctx, nearLeast)
}

// Validate reports a goal whose number is out of range, with model.ErrInvalid.
func (g Goal) Validate() error { return goals[g.kind].validate(g, g.value) }

func validateEpsilon(_ fmt.Stringer, epsilon float64) error {
	return contraction.Check(epsilon, model.ErrInvalid)
}

func validateBound(g fmt.Stringer, bound float64) error {
	if !(bound >= 0) || math.IsInf(bound, 1) {
		return fmt.Errorf("%w: the goal is %s, but its number must be finite and at least 0", model.ErrInvalid, g)
	}
	return nil
}

// validatePrice keeps a price where its square neither overflows nor underflows.
func validatePrice(_ fmt.Stringer, price float64) error {
	if !(price >= 1e-150 && price <= 1e150) {
		return fmt.Errorf("%w: the price is %g, but must be above 0, from 1e-150 to 1e150", model.ErrInvalid, price)
	}
	return nil
}

// String describes the goal in words.
func (g Goal) String() string {
	return strings.Replace(goals[g.kind].words, "%g", fmt.Sprint(g.value), 1)
}

// UnreachableError reports a goal that provably no weights can meet.
type UnreachableError struct {
	Goal        Goal
	BestCost    float64  // the least cost that can be had or, with a Proof, that was found
	BestEpsilon float64  // the least ε that has it
	Sensors     []string // those that cannot meet the goal, worst first
	Warnings    []string
	// Proof is set in the weighted norm, where BestCost comes from a search and
	// proves nothing. It says in words what rules the goal out.
	Proof string
}

func newUnreachableError(problem *model.Problem, goal Goal, u *designer.Unreachable) *UnreachableError {
	names := make([]string, len(u.Sensors))
	for i, sensor := range u.Sensors {
		names[i] = problem.SensorName(sensor)
	}
	warnings, _ := hint.Record(u.Warnings)
	return &UnreachableError{goal, u.BestCost, u.BestEpsilon, names, warnings, u.Proof}
}

func (e *UnreachableError) Error() string { return e.message().String() }

func (e *UnreachableError) message() hint.Message {
	names := naming.List(len(e.Sensors), func(i int) string { return e.Sensors[i] })
	reason := designer.Unreachable{BestCost: e.BestCost, BestEpsilon: e.BestEpsilon, Proof: e.Proof}
	return hint.Sprintf("cannot find %s: %s; in the way: %s; to go by the true error rather than its bound, try %v",
		e.Goal, reason.Error(), names, hint.Design)
}
