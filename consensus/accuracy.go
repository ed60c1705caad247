package consensus

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// Accuracy is how far the limit is from the target. What cannot be had is +Inf.
type Accuracy struct {
	SteadyStateError float64   // ‖(I−P)⁻¹B − W‖∞
	ErrorBound       float64   // the smaller of max ErrorBounds and ‖R‖∞/(1−‖P‖∞)
	Delta            float64   // ‖R‖∞, whatever norm the design used, with R = B + PW − W
	Errors           []float64 // each sensor's row sum of the error; nil without a limit
	ErrorBounds      []float64 // (I−|P|)⁻¹r, with r the row norms of R
	// ConstantError is the largest |limit − 1| when every anchor holds 1. It is NaN
	// unless the rows of W sum to 1, and there is a limit.
	ConstantError float64
	// Estimate says that a sparse target has too many anchors for all of the error to be computed.
	// SteadyStateError is then that of the sensors that seemed worst, and the other Errors are too low.
	Estimate bool
}

// Worst lists up to n sensors whose error is not zero, the largest first.
func (a *Accuracy) Worst(n int) []int {
	byError := func(i, j int) int { return cmp.Or(cmp.Compare(a.Errors[j], a.Errors[i]), i-j) }
	n = min(max(n, 0), len(a.Errors))
	var sensors []int
	keepWorst := func() {
		slices.SortFunc(sensors, byError)
		sensors = sensors[:min(n, len(sensors))]
	}
	least := 0.0 // that a sensor must exceed to be among them
	for i, e := range a.Errors {
		if e > least && n > 0 {
			sensors = append(sensors, i)
		}
		if len(sensors) > 2*n {
			keepWorst()
			least = a.Errors[sensors[n-1]]
		}
	}
	keepWorst()
	return sensors
}

// boundAccuracy finds the sensors' bounds, and with them their gains.
func boundAccuracy(ctx context.Context, w *model.Weights, problem *model.Problem) (*Accuracy, []float64, error) {
	bounds, err := problem.SensorBounds(ctx, w, model.ResidualL1)
	if err != nil {
		return nil, nil, err
	}
	return &Accuracy{
		SteadyStateError: math.Inf(1), ErrorBound: slices.Max(bounds.ErrorBounds),
		ErrorBounds: bounds.ErrorBounds, ConstantError: math.NaN(),
	}, bounds.Gains, nil
}

// complete adds the plain norm's figures, and the limit's error unless that is nil.
func (a *Accuracy) complete(plain model.Performance, limit *limitError) {
	a.Delta = plain.Delta
	if plain.Epsilon < 1-radiusMargin {
		a.ErrorBound = min(a.ErrorBound, plain.Cost)
	}
	if limit != nil {
		a.Errors, a.SteadyStateError, a.ConstantError = limit.rowNorms, vec.MaxAbs(limit.rowNorms), limit.onConstant
		a.Estimate = limit.estimate
	}
}

// limitError describes E = (I−P)⁻¹B − W.
type limitError struct {
	rowNorms   []float64
	onConstant float64
	estimate   bool
}

// solveLimitError returns nil if the error cannot be computed.
func solveLimitError(ctx context.Context, w *model.Weights, problem *model.Problem) (*limitError, error) {
	found, err := rounds.EquationsOf(w).Errors(ctx, problem)
	if errors.Is(err, fixedpoint.ErrSingular) || !vec.Finite(vec.MaxAbs(found.Norms)) {
		return nil, nil
	}
	return &limitError{found.Norms, constantError(problem, found.Sums), found.Estimate}, err
}

// constantError takes the row sums of E, since the limit on a constant is (W + E)1.
func constantError(problem *model.Problem, errorSums []float64) (largest float64) {
	if !problem.SumsToOne() {
		return math.NaN()
	}
	for i, sum := range errorSums {
		if row := problem.TargetValues(i); vec.MaxAbs(row) > 0 {
			largest = max(largest, math.Abs(floats.Sum(row)+sum-1))
		}
	}
	return largest
}
