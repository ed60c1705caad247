package general

import (
	"context"
	"math"
)

const (
	firstShift = 1e-2
	leastShift = 1e-12 // below it the factorisation has no digits left
	// A proximal step is given up after mostNewtonSteps.
	mostNewtonSteps = 40
)

// polish refines ADMM's point by the proximal method of multipliers, within a
// budget of Newton steps. Its steps lengthen as long as they stay easy to solve.
func (r *run) polish(ctx context.Context, budget int) {
	if r.newton == nil {
		r.newton = newNewton(r.form, r.pattern)
	}
	n := r.newton
	n.copyFrom(r.admm.point)
	n.gamma, n.shift = 10*r.admm.gamma, firstShift
	for budget > 0 && !r.over(ctx) {
		steps, solved := n.advance(ctx, min(budget, mostNewtonSteps))
		budget -= steps
		r.best.Iterations += steps
		q := r.judge(n.point, n.centre)
		if !solved {
			n.copyFrom(n.centre)
			n.lengthen(0.3, 0.3)
			continue
		}
		growth := clamp(20/float64(steps), 1.5, 5)
		switch lead := math.Log10(q.PrimalError / q.DualError); {
		case lead > 2:
			n.lengthen(1, growth)
		case lead < -2 && q.PrimalError <= r.tol:
			n.lengthen(growth, 1)
		default:
			n.lengthen(growth, growth)
		}
	}
}

// lengthen multiplies the proximal steps: γ for u, and 1/(γ·shift) for y. At the
// least shift one can grow only at the cost of the other.
func (n *newton) lengthen(primal, dual float64) {
	shift := clamp(n.shift/(primal*dual), leastShift, 1)
	n.gamma *= math.Sqrt(primal / dual * n.shift / shift)
	n.shift = shift
}
