package fixedpoint

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// preconditioner is an approximate inverse of I − A.
type preconditioner interface {
	// solve sets x near (I−A)⁻¹b.
	solve(x, b []float64)
}

// krylov is the storage of preconditioned BiCGSTAB (van der Vorst, 1992).
type krylov struct{ shadow, p, v, step, t []float64 }

// solve sets x to about (I−A)⁻¹r, using r up. It reports whether the residual fell
// by the factor reduction, and counts its iterations off budget.
func (k *krylov) solve(ctx context.Context, a *sparse.Matrix, f preconditioner, x, r []float64, reduction float64, budget *int) bool {
	n := len(r)
	k.p, k.v, k.step, k.t = vec.Resize(k.p, n), vec.Resize(k.v, n), vec.Resize(k.step, n), vec.Resize(k.t, n)
	// apply sets step near (I−A)⁻¹from, and to = (I−A)·step.
	apply := func(to, from []float64) {
		f.solve(k.step, from)
		for i, v := range k.step {
			to[i] = v - a.RowTimes(i, k.step)
		}
	}
	clear(x)
	wanted := reduction * reduction * vec.Dot(r, r)
	// move takes a step unless its length is unusable, and reports whether that was enough.
	move := func(length float64, image []float64) bool {
		if vec.Finite(length) {
			vec.AddScaled(x, length, k.step)
			vec.AddScaled(r, -length, image)
		}
		return vec.Dot(r, r) <= wanted
	}
	for rho := 0.0; *budget > 0 && ctx.Err() == nil; {
		*budget--
		if rho == 0 { // at the start, and after a breakdown
			k.shadow, rho = append(k.shadow[:0], r...), vec.Dot(r, r)
			copy(k.p, r)
		}
		apply(k.v, k.p)
		alpha := rho / vec.Dot(k.shadow, k.v)
		if move(alpha, k.v) {
			return true
		}
		apply(k.t, r)
		omega := vec.Dot(k.t, r) / vec.Dot(k.t, k.t)
		if move(omega, k.t) {
			return true
		}
		next := vec.Dot(k.shadow, r)
		beta := next / rho * alpha / omega
		rho = next
		if !vec.Finite(beta) || math.Abs(beta) < breakdownTolerance {
			rho = 0
			continue
		}
		for i := range k.p {
			k.p[i] = r[i] + beta*(k.p[i]-omega*k.v[i])
		}
	}
	return false
}
