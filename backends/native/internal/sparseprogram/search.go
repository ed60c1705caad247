package sparseprogram

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// arc curves a Newton step into w(t) = w + tΔw + t²·w₂, and v(t) likewise. A
// straight step would leave a cone's surface at once, and so be cut short.
type arc struct {
	w2, v2  []float64
	tangent []float64 // v′(t)
}

// secondOrderCorrection finds the w₂ that cancels the change in F by the cones' curvature.
func (n *newton) secondOrderCorrection() {
	clear(n.v2)
	for i, c := range n.cones {
		c.secondOrderTerm(n.v2, n.v, n.dv, n.jac.diagonal[c[0]]+n.jac.rankTwos[i].rise)
	}
	n.times(n.w2, n.v2)
	for i := range n.w2 {
		n.w2[i] *= -1
	}
	n.system.solve(n.w2)
	n.transposeTimes(n.v2, n.w2)
}

// lineSearch finds a root of w′(t)ᵀF(w(t)), which is −descent at 0,
// by Newton's method within a bracket.
func (n *newton) lineSearch(descent float64) float64 {
	low, high, t := 0.0, math.Inf(1), 1.0
	for range lineSearchTrials {
		rise, slope := n.along(t)
		excess := rise - descent
		if math.Abs(excess) <= lineSearchTol*descent {
			break
		}
		if excess < 0 {
			low = t
		} else {
			high = t
		}
		t -= excess / slope
		if !(low < t && t < high) {
			t = min((low+high)/2, 2*low+1)
		}
	}
	return t
}

// along returns how far w′(t)ᵀF(w(t)) has risen since 0, and its derivative.
func (n *newton) along(t float64) (rise, slope float64) {
	for j, v := range n.v {
		n.trial[j] = v + t*n.dv[j]
	}
	tangent := n.dv
	if n.arc != nil {
		vec.AddScaled(n.trial, t*t, n.v2)
		tangent = n.tangent
		copy(tangent, n.dv)
		vec.AddScaled(tangent, 2*t, n.v2)
	}
	n.project(n.projected, n.trial)
	n.jacobian(n.jac, n.trial, 0)
	slope = n.shift * vec.Dot(n.dw, n.dw)
	rise = t * slope
	for j, dv := range tangent {
		rise += dv * (n.projected[j] - n.u[j])
		slope += dv * dv * n.jac.diagonal[j]
	}
	if n.arc != nil {
		moreRise, moreSlope := n.alongArc(t)
		rise, slope = rise+moreRise, slope+moreSlope
	}
	return rise, slope
}

// alongArc returns the terms of along that only cones have.
func (n *newton) alongArc(t float64) (rise, slope float64) {
	start, cross, square := 2*vec.Dot(n.w2, n.residual), n.shift*vec.Dot(n.dw, n.w2), n.shift*vec.Dot(n.w2, n.w2)
	rise, slope = t*(start+t*(3*cross+2*t*square)), start+6*t*(cross+t*square)
	for j, v2 := range n.v2 {
		slope += 2 * v2 * (n.projected[j] - n.u[j])
	}
	for i, c := range n.cones {
		slope += c.curvature(n.jac, n.jac.rankTwos[i], n.tangent)
	}
	return rise, slope
}
