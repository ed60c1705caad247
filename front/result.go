package front

import (
	"errors"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// Status says what a result is worth. Under each the weights are valid and their
// figures true, but only Optimal ones are sure to meet the goal.
type Status string

// The statuses.
const (
	Optimal     Status = "optimal"     // certified within the tolerance
	Stopped     Status = "stopped"     // the context ended first
	Uncertified Status = "uncertified" // the backend fell short of the tolerance, or a search of its goal
)

// ErrUncertified is wrapped by the error that comes with the status Uncertified.
var ErrUncertified = errors.New("not certified")

// Report is what designs and curves have in common.
type Report struct {
	Status  Status
	Backend string
	// Gap is the most, in W's units, by which a residual may exceed its optimum. In
	// the weighted norm it is the most by which a sensor could improve on its own row.
	Gap float64
	// Iterations totals the backend's pivots or steps.
	Iterations int
	// Phases splits them by method, if the backend joins several.
	Phases conic.Phases
	// Limiting lists the sensors, numbered as for SensorName, that decide the result, worst first.
	Limiting []int
	Warnings []string
	// BestFound marks the weighted norm. Its figures are certified, and Optimal says
	// that each price's optimum is, but the choice among designs is the best that a
	// search found: Design.CostLowerBound says how much could be left to gain.
	BestFound bool

	warningLog
}

type warningLog = hint.Log

// Design is a set of weights with its certificate.
type Design struct {
	Report
	Weights *model.Weights
	// The certificate is measured on the final weights, B included.
	model.Certificate
	// In the weighted norm: a cost that no weights with the same gain can beat,
	// and the price at which these are optimal, or 0 if that is not certified of any.
	CostLowerBound, Price float64
}

// Curve is the Pareto front δ(ε).
type Curve struct {
	Report
	// Points can each be achieved, as can the straight lines between them, except
	// in the weighted norm.
	Points []Point
	// EpsilonExact is the least ε below 1 with δ = 0, or +Inf.
	EpsilonExact float64
	// CostInf is the least cost or, in the weighted norm, the least found.
	CostInf float64
	// ReachableCosts is set in the weighted norm if some sensors have a target but no
	// anchor reaches them, so that no point can cost less than that target. It has,
	// for each of Points, the cost of the other sensors alone.
	ReachableCosts []float64
}

// Point is a point of the front. Its cost and gain are NaN at ε = 1.
type Point struct {
	model.Performance
	Price float64 // in the weighted norm, the price that gives the point, or 0
}
