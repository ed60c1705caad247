package densefit

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// face is a fit with the signs of some variables fixed and the others at zero. The
// variables are the weights and then, in a linear fit, the residuals. With the signs s
// of the weights and σ of the residuals, it is to minimise
//
//	‖w − Gp‖₂ + price·sᵀp                     for a Euclidean fit
//	‖w − Gp − r‖₂²/(2μ) + σᵀr + price·sᵀp     for a linear one, where μ is huberWidth
//
// subject to the budget sᵀp ≤ ε. A nonzero residual takes its row out and leaves a linear
// cost on p. So both come down to least squares in A, the rest of G's nonzero columns.
type face struct {
	fit           *conic.Fit
	query         conic.Query
	g, transposed panel
	columnNorms   []float64
	signs         []float64 // of each variable, or 0

	minimum    []float64 // the variables at the minimum, which may have the wrong signs
	weightCost float64   // the price plus the budget's multiplier

	support, zeros []int // A's columns and rows
	factors        householder
	// Each has an entry for each of A's columns.
	diagonal, top, slack, v, p []float64
	body, product, y           []float64
	t                          float64
}

// load lays the fit out for products.
func (a *face) load(f *conic.Fit) {
	a.fit = f
	a.g.reset(f.Rows, f.Cols)
	a.transposed.reset(f.Cols, f.Rows)
	for k := range f.Rows {
		copy(a.g.row(k), f.G[k*f.Cols:][:f.Cols])
	}
	a.columnNorms = vec.Resize(a.columnNorms, f.Cols)
	for j := range f.Cols {
		column := a.transposed.row(j)[:f.Rows]
		a.g.copyColumn(column, j, 1, 0, f.Rows)
		a.columnNorms[j] = math.Sqrt(vec.Dot(column, column))
	}
}

// factorise gathers A and its part of w.
func (a *face) factorise() {
	cols := a.fit.Cols
	a.support, a.zeros, a.diagonal = a.support[:0], a.zeros[:0], a.diagonal[:0]
	for j, sign := range a.signs[:cols] {
		if sign != 0 {
			a.support, a.diagonal = append(a.support, j), append(a.diagonal, ridge*a.columnNorms[j])
		}
	}
	for k, sign := range a.signs[cols:] {
		if sign == 0 {
			a.zeros = append(a.zeros, k)
		}
	}
	a.factors.matrix.reset(len(a.zeros), len(a.support)+1)
	for at, k := range a.zeros {
		row := a.factors.matrix.row(at)
		gather(row, a.g.row(k), a.support)
		row[len(a.support)] = a.fit.W[k]
	}
	a.factors.factorise(a.diagonal)
}

// gather copies the entries at the given indices.
func gather(to, from []float64, indices []int) {
	to = to[:len(indices)]
	for at, i := range indices {
		to[at] = from[i]
	}
}

// minimise sets minimum. In A's rows the error e = w − Ap is a multiple of y, and
// Aᵀe = ts − μGᵀσ, where t is the least that the price and the budget allow. So Qᵀe is
// Qᵀw with its top replaced by the slack R⁻ᵀAᵀe. Built that way, e stays accurate where
// the difference w − Ap would be all rounding error.
func (a *face) minimise() {
	a.factorise()
	a.top, a.body = a.factors.transformed(a.top, a.body)
	a.v = vec.Resize(a.v, len(a.support))
	gather(a.v, a.signs, a.support)
	a.factors.solveTransposed(a.v)

	a.product = a.g.transposedProduct(a.product, a.signs[a.fit.Cols:])
	least := a.pricedCost()
	a.setSlack(least)
	if excess := vec.Dot(a.v, a.top) - vec.Dot(a.v, a.slack) - a.query.Budget; excess > 0 {
		a.setSlack(least + excess/vec.Dot(a.v, a.v))
	}
	a.p = append(a.p[:0], a.top...)
	vec.AddScaled(a.p, -1, a.slack)
	a.factors.solve(a.p)
	if a.t > least {
		a.meetBudget()
	}
	a.spreadMinimum()
}

// setSlack needs Gᵀσ in product.
func (a *face) setSlack(t float64) {
	a.t, a.slack = t, vec.Resize(a.slack, len(a.support))
	for at, j := range a.support {
		a.slack[at] = t*a.signs[j] - huberWidth*a.product[j]
	}
	a.factors.solveTransposed(a.slack)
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
	return price * vec.Norm2(a.body) / math.Sqrt(1-share*share)
}

// meetBudget is a step of iterative refinement on sᵀp = ε.
func (a *face) meetBudget() {
	excess := -a.query.Budget
	for at, j := range a.support {
		excess += a.signs[j] * a.p[at]
	}
	change := excess / vec.Dot(a.v, a.v)
	a.t += change
	vec.AddScaled(a.slack, change, a.v)
	a.factors.solve(a.v)
	vec.AddScaled(a.p, -change, a.v)
}

// spreadMinimum sets all variables from the weights in A.
func (a *face) spreadMinimum() {
	cols := a.fit.Cols
	a.minimum = vec.Zeros(a.minimum, len(a.signs))
	for at, j := range a.support {
		a.minimum[j] = a.p[at]
	}
	if len(a.zeros) == a.fit.Rows {
		return
	}
	a.product = a.transposed.transposedProduct(a.product, a.minimum)
	for k, sign := range a.signs[cols:] {
		if sign != 0 {
			a.minimum[cols+k] = a.fit.W[k] - a.product[k] - sign*huberWidth
		}
	}
}

// findMultipliers sets y and weightCost at the minimum.
func (a *face) findMultipliers() {
	scale := huberWidth
	if a.fit.Euclidean {
		scale = max(math.Hypot(vec.Norm2(a.slack), vec.Norm2(a.body)), singularPivot)
	}
	a.factors.apply(a.slack, a.body)
	a.y = append(a.y[:0], a.signs[a.fit.Cols:]...)
	for at, k := range a.zeros {
		a.y[k] = a.body[at] / scale
	}
	a.weightCost = a.t / scale
}
