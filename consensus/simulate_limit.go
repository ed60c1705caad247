package consensus

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

// findReferences works out what the states are measured against.
func (r *simulator) findReferences(ctx context.Context) error {
	k, m := r.weights.Anchors(), r.weights.Sensors()
	if r.Target != nil {
		r.wanted = make([]float64, m*r.states.Columns)
		sparse.Nonzeros(r.Target)(func(i, a int, share float64) {
			vec.AddScaled(r.states.Row(r.wanted, i), share, r.states.Row(r.states.Now, a))
		})
	}
	r.limit = make([]float64, m*r.states.Columns)
	limit := mat.NewDense(m, r.states.Columns, r.limit)
	switch {
	case k == 0:
		r.fillWithMean(limit)
		if r.stress != nil {
			r.aimAtFormation(limit)
		}
	case !r.contracts():
		return nil
	default:
		if err := r.solveLimit(ctx, limit); errors.Is(err, fixedpoint.ErrSingular) {
			return nil
		} else if err != nil {
			return err
		}
	}
	r.record.Limit = limit
	return nil
}

func (r *simulator) fillWithMean(limit *mat.Dense) {
	m := r.weights.Sensors()
	states, column := mat.NewDense(m, r.states.Columns, r.states.Now), make([]float64, m)
	for j := range r.states.Columns {
		mean := floats.SumCompensated(mat.Col(column, j, states)) / float64(m)
		limit.SetCol(j, slices.Repeat([]float64{mean}, m))
	}
}

// solveLimit solves X = PX + BU. After an error, limit is unchanged.
func (r *simulator) solveLimit(ctx context.Context, limit *mat.Dense) error {
	columns := r.states.Columns
	anchors := mat.NewDense(r.weights.Anchors(), columns, r.states.Now[:r.weights.Anchors()*columns])
	solved, err := rounds.EquationsOf(r.weights).Limit(ctx, columns, rounds.Rows(anchors))
	if err != nil {
		return err
	}
	if !(vec.Norm1(solved.RawMatrix().Data) <= largestError) {
		return fixedpoint.ErrSingular
	}
	limit.Copy(solved)
	return nil
}

func (r *simulator) keepsMean() bool {
	rows, columns := iterationOf(r.weights).sumsToOne()
	return rows && columns
}
