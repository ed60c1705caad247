package fits

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// variable is a weight or, from index Cols on, a residual of a linear fit.
type variable struct {
	index      int
	sign, size float64
}

// face is a fit with the signs of some variables fixed and the others at zero.
// With the signed columns of [G I] in A and the sizes in x, it is to minimise
//
//	‖w − Ax‖₂ + cᵀx            for a Euclidean fit
//	‖w − Ax‖₂²/(2μ) + cᵀx      for a linear one, where μ is huberWidth
//
// subject to the budget sᵀx ≤ ε. For a weight s is 1 and c is the price; for a
// residual s is 0 and c is 1. Both come down to least squares.
type face struct {
	fit     *conic.Fit
	query   conic.Query
	active  []variable
	factors householder // of the first columns of A

	minimum    []float64 // x at the minimum, which may have negative entries
	y          []float64 // the multipliers there
	weightCost float64   // the price plus the budget's multiplier

	column, top, slack, v []float64
}

// start takes the face on which p lies.
func (a *face) start(f *conic.Fit, q conic.Query, p []float64) {
	a.fit, a.query, a.active = f, q, a.active[:0]
	a.factors.truncate(0)
	a.factors.rows = f.Rows
	activate := func(index int, value float64) {
		if math.Abs(value) > huberWidth && !a.negligible(index) {
			a.active = append(a.active, variable{index, math.Copysign(1, value), math.Abs(value)})
		}
	}
	for j, weight := range p {
		activate(j, weight)
	}
	if f.Euclidean {
		return
	}
	for k, w := range f.W {
		activate(f.Cols+k, w-vec.Dot(p, f.G[k*f.Cols:]))
	}
}

// columnOf is valid until the next call.
func (a *face) columnOf(v variable) []float64 {
	f := a.fit
	a.column = vec.Zeros(a.column, f.Rows)
	if v.index >= f.Cols {
		a.column[v.index-f.Cols] = v.sign
		return a.column
	}
	for k := range a.column {
		a.column[k] = v.sign * f.G[k*f.Cols+v.index]
	}
	return a.column
}

// negligible reports whether a variable's column is too small to factorise.
func (a *face) negligible(index int) bool {
	return vec.MaxAbs(a.columnOf(variable{index: index, sign: 1})) < singularPivot
}

// minimise sets minimum, y and weightCost. The residual e = w − Ax is a multiple of y,
// and Aᵀe is t for a weight and μ for a residual, where t is the least that the price
// and the budget allow. So Qᵀe is Qᵀw with its top replaced by the slack R⁻ᵀAᵀe. Built
// that way, e stays accurate where the difference w − Ax would be all rounding error.
func (a *face) minimise() {
	for _, v := range a.active[a.factors.cols:] {
		a.factors.add(a.columnOf(v))
	}
	a.top, a.y = vec.Zeros(a.top, len(a.active)), append(a.y[:0], a.fit.W...)
	a.factors.applyTransposed(a.top, a.y)
	a.v = a.solveForCosts(a.v, 1, 0)

	least := a.pricedCost()
	a.slack = a.solveForCosts(a.slack, least, huberWidth)
	t := least
	if excess := vec.Dot(a.v, a.top) - vec.Dot(a.v, a.slack) - a.query.Budget; excess > 0 {
		t += excess / vec.Dot(a.v, a.v)
		a.slack = a.solveForCosts(a.slack, t, huberWidth)
	}
	a.minimum = append(a.minimum[:0], a.top...)
	vec.AddScaled(a.minimum, -1, a.slack)
	a.factors.solve(a.minimum)
	if t > least {
		t += a.meetBudget()
	}

	scale := huberWidth
	if a.fit.Euclidean {
		scale = max(math.Hypot(vec.Norm2(a.slack), vec.Norm2(a.y)), singularPivot)
	}
	a.factors.apply(a.slack, a.y)
	for k := range a.y {
		a.y[k] /= scale
	}
	a.weightCost = t / scale
}

// solveForCosts returns R⁻ᵀc in to's storage, for the c with the given entries.
func (a *face) solveForCosts(to []float64, ofWeight, ofResidual float64) []float64 {
	to = vec.Resize(to, len(a.active))
	for i, v := range a.active {
		to[i] = ofResidual
		if v.index < a.fit.Cols {
			to[i] = ofWeight
		}
	}
	a.factors.solveTransposed(to)
	return to
}

// pricedCost is t where the budget does not bind. In a Euclidean fit t = price·‖e‖, and
// ‖e‖² = ‖e₀‖² + t²‖v‖², for the least-squares residual e₀ and v = R⁻ᵀs. If no t meets
// both, the objective falls as t grows, until a weight reaches zero.
func (a *face) pricedCost() float64 {
	price := a.query.Price
	if !a.fit.Euclidean {
		return price * huberWidth
	}
	share := price * vec.Norm2(a.v)
	if share >= 1 {
		return price * vec.Norm2(a.fit.W) / ridge
	}
	return price * vec.Norm2(a.y) / math.Sqrt(1-share*share)
}

// meetBudget is a step of iterative refinement on sᵀx = ε. It returns the change in t.
func (a *face) meetBudget() float64 {
	excess := -a.query.Budget
	for i, v := range a.active {
		if v.index < a.fit.Cols {
			excess += a.minimum[i]
		}
	}
	change := excess / vec.Dot(a.v, a.v)
	vec.AddScaled(a.slack, change, a.v)
	a.factors.solve(a.v)
	vec.AddScaled(a.minimum, -change, a.v)
	return change
}
