package designer

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/contraction"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// Outcome is how far a piece of work came.
type Outcome struct {
	Gap     float64 // between the upper and the lower bound, in W's units
	Stopped bool    // whether the context cut the work short
}

// Merge gives the outcome of two pieces of work that a result rests on.
func (o Outcome) Merge(other Outcome) Outcome {
	return Outcome{Gap: max(o.Gap, other.Gap), Stopped: o.Stopped || other.Stopped}
}

// Summary is what designs and curves have in common.
type Summary struct {
	// UncertifiedPrice is one at which the backend fell short, so that cheaper designs may have been missed, or 0.
	UncertifiedPrice float64
	Outcome
	Limiting []int // the sensors that decide the result, worst first
	Warnings []hint.Message
	// Missed says what ended a search that neither met its goal nor ruled it out.
	Missed string
}

// Design becomes a front.Design, which explains the fields.
type Design struct {
	Summary
	Weights *model.Weights
	model.Certificate
	CostLowerBound, Price float64
}

// Curve becomes a front.Curve, which explains the fields.
type Curve struct {
	Summary
	Points                []Point
	EpsilonExact, CostInf float64
	ReachableCosts        []float64
}

// Point becomes a front.Point.
type Point struct {
	model.Performance
	Price float64
}

// PointAt is the point (ε, δ). Its cost and gain are NaN at ε = 1.
func PointAt(epsilon, delta float64) Point {
	performance := model.Performance(contraction.At(epsilon, delta))
	if epsilon >= 1 {
		performance.Cost, performance.Gain = math.NaN(), math.NaN()
	}
	return Point{Performance: performance}
}

// Unreachable becomes a front.UnreachableError, which explains the fields.
type Unreachable struct {
	BestCost, BestEpsilon float64
	Sensors               []int
	Warnings              []hint.Message
	Proof                 string
}

func (u *Unreachable) Error() string {
	if u.Proof != "" {
		return fmt.Sprintf("%s; the best found costs %.6g, at a gain of %.3g", u.Proof, u.BestCost, 1/(1-u.BestEpsilon))
	}
	return fmt.Sprintf("the least cost is %.6g, at ε = %.6g", u.BestCost, u.BestEpsilon)
}

// Above lists the sensors whose value exceeds floor, largest first.
func Above(values []float64, floor float64) []int {
	var sensors []int
	for i, v := range values {
		if v > floor {
			sensors = append(sensors, i)
		}
	}
	slices.SortFunc(sensors, func(a, b int) int { return cmp.Or(cmp.Compare(values[b], values[a]), a-b) })
	return sensors
}

// Work is what a backend has done.
type Work struct {
	Iterations int
	Phases     conic.Phases
}

// Add includes one more solve.
func (w *Work) Add(iterations int, phases conic.Phases) {
	w.Iterations, w.Phases = w.Iterations+iterations, w.Phases.Plus(phases)
}

// Infeasible becomes a front.InfeasibleError, which explains the fields.
type Infeasible struct {
	Sensors      []int
	Rows         []string
	LeastEpsilon float64 // +Inf if no ε helps
	Asked        float64 // the ε that the goal allows, or 1
	// Unproven means that a search found no weights, and no proof that there are none.
	Unproven bool
}

func (*Infeasible) Error() string { return "the limits cannot be met" }
