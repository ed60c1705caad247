package steadystate

import (
	"context"
	"errors"
	"math"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// newEquations states the equations, and fails with fixedpoint.ErrSingular unless their solution is unique.
func newEquations(ctx context.Context, w *model.Weights) (*rounds.Equations, error) {
	e := rounds.EquationsOf(w)
	e.AtOnce = blockColumns
	return e, e.CheckUnique(ctx)
}

// worstError is the largest of the sensors' errors under some weights, or +Inf if they have
// no limit. add includes one column of the limit less the wanted states in those errors.
func worstError(ctx context.Context, w *model.Weights, columns int, wanted rounds.Columns, add func(errs, column []float64)) (float64, error) {
	errs := make([]float64, w.Sensors())
	e, err := newEquations(ctx, w)
	if err == nil {
		err = e.Deviations(ctx, columns, wanted, func(_ int, column []float64) { add(errs, column) })
	}
	return worstOf(errs, err)
}

// worstOf takes the outcome of a solve.
func worstOf(errs []float64, err error) (float64, error) {
	if err != nil && !errors.Is(err, fixedpoint.ErrSingular) {
		return 0, err
	}
	if worst := vec.MaxAbs(errs); err == nil && vec.Finite(worst) {
		return worst, nil
	}
	return math.Inf(1), nil
}

// addSquares includes a column in the 2-norms of rows.
func addSquares(norms, column []float64) {
	for i, e := range column {
		norms[i] = math.Hypot(norms[i], e)
	}
}
