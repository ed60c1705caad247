package firstorder

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
)

// metric is the preconditioner: a model of the objective's Hessian that is cheap to
// invert. It is the local curvature, plus the constraints at the nodes, plus JᵀJ for the
// strongest curvatures of the soft minimum. The last two enter by Woodbury's identity.
// For a stress its inverse maps into LV = 0.
type metric struct {
	threads int
	local   *localInverse
	nodes   *normal // nil for signed averaging

	solved      dense.Matrix // J·B⁻¹, where B is the model without J
	capacitance dense.Matrix // the factor of I + J·B⁻¹·Jᵀ

	jacobian, forces []float64 // room
}

// newMetric takes the largest patches whose factors fit in patchBytes.
func newMetric(ctx context.Context, o *objective, rows *nodeRows, threads int) (*metric, error) {
	own, width := ownLinks, 0
	if rows != nil {
		width = rows.width
	}
	if o.IsStress() {
		own *= stressPatches
	}
	for ; ; own = max(1, own/2) {
		beside := contextShare * (own - 1)
		if own > 1 && 8*float64(len(o.Links))*float64(own+beside) > patchBytes {
			continue
		}
		pieces := newCover(o.Problem, own, beside)
		pattern, err := analyse(ctx, o.Nodes, 1, pieces.pairs)
		if err != nil {
			return nil, err
		}
		costly := pattern.Flops() > max(patchWork*float64(len(o.Links)), patchFill*o.pattern.Flops())
		if own > 1 && (costly || pattern.Bytes()*float64(1+width*width) > patchBytes) {
			continue
		}
		m := &metric{threads: threads, local: newLocalInverse(pieces, pattern, o, threads)}
		if rows != nil {
			m.nodes, err = newNormal(ctx, rows, pieces, threads)
		}
		return m, err
	}
}

// refresh fits the model to the objective, which stands at these weights.
func (m *metric) refresh(ctx context.Context, o *objective, weights []float64) error {
	if err := m.local.refresh(ctx, o, weights); err != nil {
		return err
	}
	if m.nodes == nil {
		return nil
	}
	var compliance []float64
	if o.Nonnegative {
		for _, slack := range o.slack {
			compliance = append(compliance, slack*slack/o.nodeWeight())
		}
	}
	o.work += m.nodes.work
	return m.nodes.factorise(ctx, m.local.rows, compliance)
}

// solveSparse sets each row of x to B⁻¹ times that row of g.
func (m *metric) solveSparse(x, g dense.Matrix) {
	clear(x.Data)
	m.local.addProduct(x, g)
	if m.nodes == nil {
		return
	}
	forces := matrixIn(&m.forces, g.Rows, g.Cols)
	clear(forces.Data)
	for r := range g.Rows {
		m.nodes.subtractTransposed(dense.Row(forces, r), m.nodes.multipliers(dense.Row(x, r)))
	}
	m.local.addProduct(x, forces)
}

// solve sets x to the model's inverse times g.
func (m *metric) solve(x, g []float64) {
	m.solveSparse(matrixIn(&x, 1, len(x)), matrixIn(&g, 1, len(g)))
	if m.solved.Rows == 0 {
		return
	}
	parts := make([]float64, m.solved.Rows)
	for r := range parts {
		parts[r] = floats.Dot(dense.Row(m.solved, r), g)
	}
	dense.SolveVector(m.capacitance, parts)
	for r, part := range parts {
		floats.AddScaled(x, -part, dense.Row(m.solved, r))
	}
}
