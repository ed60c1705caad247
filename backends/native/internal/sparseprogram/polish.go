package sparseprogram

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// polish refines ADMM's point by the proximal method of multipliers, within a
// budget of Newton steps. Its steps lengthen as long as they stay easy to solve.
func (r *run) polish(ctx context.Context, budget int) {
	n := r.newton
	n.copyFrom(r.admm.point)
	n.gamma, n.shift = firstStepFactor*r.admm.gamma, firstShift
	for budget > 0 && !r.over(ctx) {
		steps, solved := n.advance(ctx, min(budget, maxNewtonSteps, r.left()))
		budget -= max(steps, 1) // a factorisation that fails counts too
		r.best.Phases.ActiveSet += steps
		q := r.checkPoint(n.point, n.centre)
		if !solved {
			n.copyFrom(n.centre)
			n.scaleSteps(backoff, backoff)
			continue
		}
		growth := clamp(targetNewtonSteps/float64(steps), minGrowth, maxGrowth)
		switch primal, dual := n.errors(q); {
		case primal > maxErrorRatio*dual:
			n.scaleSteps(1, growth*growth)
		case dual > maxErrorRatio*primal:
			n.scaleSteps(growth*growth, 1)
		default:
			n.scaleSteps(growth, growth)
		}
	}
}

// errors charges each side with its share of the gap: yᵀEu and uᵀ(u − u₀)/γ.
func (n *newton) errors(q conic.Quality) (primal, dual float64) {
	for j, u := range n.u {
		dual += u * (u - n.centre.u[j]) / n.gamma
	}
	primal = vec.Dot(n.y, n.residual) - n.shift*vec.Dot(n.y, n.w)
	size := 1 + math.Abs(q.Objective)
	return max(q.PrimalError, math.Abs(primal)/size), max(q.DualError, math.Abs(dual)/size)
}

// scaleSteps multiplies the proximal steps: γ for u, and 1/(γ·shift) for y. At the
// least shift one can grow only at the cost of the other.
func (n *newton) scaleSteps(primal, dual float64) {
	shift := clamp(n.shift/(primal*dual), minShift, 1)
	n.gamma *= math.Sqrt(primal / dual * n.shift / shift)
	n.shift = shift
}
