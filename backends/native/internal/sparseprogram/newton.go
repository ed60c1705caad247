package sparseprogram

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// newton solves one step of the proximal method of multipliers from the centre
// (u₀, y₀). With w = γ(y − y₀), it seeks the root of the monotone function
//
//	F(w) = Eu + shift·w,  where u = Π(v) and v = u₀ − γ(c − Eᵀy₀) + Eᵀw.
//
// Each Newton step guesses the active set from v and solves its linear system.
type newton struct {
	*form
	point
	system       *system
	*arc         // nil without cones
	centre       point
	gamma, shift float64

	jac                     *derivative
	v, dv, trial, projected []float64
	w, dw, residual         []float64
}

func newNewton(s *system) *newton {
	f := s.form
	n := &newton{
		form: f, point: f.newPoint(), centre: f.newPoint(), system: s,
		v: f.newVector(), dv: f.newVector(), jac: f.newDerivative(), trial: f.newVector(), projected: f.newVector(),
		w: make([]float64, f.m), dw: make([]float64, f.m), residual: make([]float64, f.m),
	}
	if len(f.cones) > 0 {
		n.arc = &arc{make([]float64, f.m), f.newVector(), f.newVector()}
	}
	return n
}

// advance moves the point by one proximal step. It returns the Newton steps
// taken, and whether they were enough.
func (n *newton) advance(ctx context.Context, limit int) (steps int, solved bool) {
	n.centre.copyFrom(n.point)
	clear(n.w)
	n.transposeTimes(n.v, n.y)
	for j, g := range n.v {
		n.v[j] = n.u[j] - n.gamma*(n.cost[j]-g)
	}
	n.evaluate()
	for ; steps < limit && !solved && n.step(ctx) == nil; steps++ {
		solved = n.accurate()
	}
	vec.AddScaled(n.y, 1/n.gamma, n.w)
	return steps, solved
}

func (n *newton) evaluate() {
	n.project(n.u, n.v)
	n.times(n.residual, n.u)
	vec.AddScaled(n.residual, n.shift, n.w)
}

// accurate tests that F is within a multiple of the distance from the centre, a
// loose form of Rockafellar's criterion, or is mere rounding error.
func (n *newton) accurate() bool {
	root := math.Sqrt(n.shift)
	moved := math.Hypot(distance(n.u, n.centre.u), root*norm(n.w))
	return norm(n.residual) <= max(inexactness*root*moved, roundingTol*(norm(n.u)+n.roundingSize(n.v)))
}

// step moves along the solution of (EJEᵀ + shift·I)Δw = −F. It updates v rather
// than recomputing it, since γ would magnify the rounding error of c − Eᵀy.
func (n *newton) step(ctx context.Context) error {
	n.jacobian(n.jac, n.v, norm(n.residual)/math.Sqrt(float64(n.m)))
	for j, d := range n.jac.diagonal {
		if d < n.shift/dropRatio {
			n.jac.diagonal[j] = 0
		}
	}
	if err := n.system.update(ctx, n.jac, n.shift); err != nil {
		return err
	}
	for i, r := range n.residual {
		n.dw[i] = -r
	}
	n.system.solve(n.dw)
	n.transposeTimes(n.dv, n.dw)
	if descent := -vec.Dot(n.residual, n.dw); descent > 0 && vec.Finite(descent) {
		if n.arc != nil {
			n.secondOrderCorrection()
		}
		t := n.lineSearch(descent)
		vec.AddScaled(n.w, t, n.dw)
		vec.AddScaled(n.v, t, n.dv)
		if n.arc != nil {
			vec.AddScaled(n.w, t*t, n.w2)
			vec.AddScaled(n.v, t*t, n.v2)
		}
		n.evaluate()
	}
	return nil
}
