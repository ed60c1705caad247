package consensus

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/eigen"
)

// Formation describes weights P = I − αΩ with no anchors, for a positive semidefinite
// stress matrix Ω, with or without one momentum. They do not average: they take any
// states to the nearest affine image of the positions that span Ω's kernel.
type Formation struct {
	Dimensions int // of the positions, from 1 to 3: Ω has the rank n − Dimensions − 1
	// ConvergenceFactor is what a round multiplies the distance from that image by, in
	// the long run. It is below 1.
	ConvergenceFactor float64
}

// findStress returns nil unless the weights hold a formation. It spares the search where
// their factor for averaging shows that the eigenvalue 1 is simple.
func (it iteration) findStress(ctx context.Context, factor float64, estimate bool) (*eigen.Stress, error) {
	if it.anchors > 0 || !estimate && factor < 1-repeatedMargin {
		return nil, nil
	}
	return eigen.FindStress(ctx, it.p, it.lag)
}

func formationOf(stress *eigen.Stress) *Formation {
	return &Formation{Dimensions: len(stress.Kernel) - 1, ConvergenceFactor: stress.Factor}
}

// aimAtFormation makes the run go by the nearest affine image. The mean takes the place
// of the target, so that the distance from it is recorded too.
func (r *simulator) aimAtFormation(limit *mat.Dense) {
	r.wanted = slices.Clone(r.limit)
	states := mat.NewDense(r.weights.Sensors(), r.states.Columns, r.states.Now)
	for j := range r.states.Columns {
		limit.SetCol(j, r.stress.Project(mat.Col(nil, j, states)))
	}
	r.record.Rate, r.record.Estimate = r.stress.Factor, false
}

// againstMean is the record of a run that went by a formation, as for averaging.
func (r *simulator) againstMean() *Simulation {
	mean, formation := *r.record, r.record
	mean.Errors, mean.TargetErrors, formation.TargetErrors = formation.TargetErrors, nil, nil
	mean.Limit = mat.NewDense(r.weights.Sensors(), r.states.Columns, r.wanted)
	mean.Rate, mean.Formation = 1, formation
	if mean.Status == Converged && mean.Errors[mean.Rounds] > r.tolerance() {
		mean.Status = Finished
	}
	return &mean
}
