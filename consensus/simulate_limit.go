package consensus

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// findReferences works out what the states are measured against.
func (r *simulator) findReferences(ctx context.Context) error {
	k, m := r.weights.Anchors(), r.weights.Sensors()
	if r.Target != nil {
		r.wanted = make([]float64, m*r.states.Columns)
		for i := range m {
			for a := range k {
				vec.AddScaled(r.states.Row(r.wanted, i), r.Target.At(i, a), r.states.Row(r.states.Now, a))
			}
		}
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
		if err := r.solveLimit(ctx, limit); errors.Is(err, sparse.ErrDiverges) {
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
	m := r.weights.Sensors()
	systems := make([]sparse.System, r.states.Columns)
	for j := range systems {
		systems[j] = sparse.System{B: make([]float64, m), X: make([]float64, m)}
	}
	r.weights.B().(mat.NonZeroDoer).DoNonZero(func(i, anchor int, weight float64) {
		for j, u := range r.states.Row(r.states.Now, anchor) {
			systems[j].B[i] += weight * u
		}
	})
	if err := sparse.Solve(ctx, iterationOf(r.weights).steady(), systems...); err != nil {
		return err
	}
	if slices.ContainsFunc(systems, func(s sparse.System) bool { return !(vec.Norm1(s.X) <= largestError) }) {
		return sparse.ErrDiverges
	}
	for j, s := range systems {
		limit.SetCol(j, s.X)
	}
	return nil
}

func (r *simulator) keepsMean() bool {
	rows, columns := iterationOf(r.weights).sumsToOne()
	return rows && columns
}
