package front

import (
	"errors"

	"github.com/hdc/hdc/model"
)

// Status says what a result is worth. Every result is feasible.
type Status string

// The statuses.
const (
	Optimal     Status = "optimal"     // certified within the tolerance
	Stopped     Status = "stopped"     // the context ended first
	Uncertified Status = "uncertified" // the backend fell short of the tolerance
)

// ErrUncertified is wrapped by the error that comes with the status Uncertified.
var ErrUncertified = errors.New("not certified")

// Report is what designs and curves have in common.
type Report struct {
	Status  Status
	Backend string
	// Gap is the most, in W's units, by which a residual may exceed its optimum.
	Gap float64
	// Iterations totals the backend's pivots or steps.
	Iterations int
	// Limiting lists the sensors that decide the result, worst first.
	Limiting []int
	Warnings []string
}

// Design is a set of weights with its certificate.
type Design struct {
	Report
	Weights *model.Weights
	// The certificate is recomputed from the weights.
	model.Certificate
}

// Curve is the Pareto front δ(ε).
type Curve struct {
	Report
	// Points can each be achieved, as can the straight lines between them.
	Points []Point
	// EpsilonExact is the least ε below 1 with δ = 0, or +Inf.
	EpsilonExact float64
	// CostInf is the least cost.
	CostInf float64
}

// Point is a point of the front. Its cost is NaN at ε = 1.
type Point struct{ Epsilon, Delta, Cost float64 }
