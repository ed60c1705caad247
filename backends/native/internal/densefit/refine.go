package densefit

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// refiner corrects the active set that the iteration has found, one variable at a time, as in
// NNLS (Lawson and Hanson, "Solving Least Squares Problems", 1974, chapter 23). It works
// on orthogonal factors. The Newton systems square the condition of G, and lose a
// near-collinear or near-exact fit in rounding.
type refiner struct {
	face
	point     []float64 // the variables, each zero or with the face's sign
	rejected  []int     // the variables that left as soon as they entered, since the last move
	candidate conic.FitSolution
}

// start takes the face on which the weights p lie.
func (r *refiner) start(f *conic.Fit, q conic.Query, p []float64) {
	if r.fit == nil {
		r.load(f)
	}
	r.query, r.rejected = q, r.rejected[:0]
	r.point, r.signs = vec.Zeros(r.point, f.Cols+f.Rows), vec.Zeros(r.signs, f.Cols+f.Rows)
	for j, weight := range p {
		if !r.negligible(j) {
			r.set(j, weight)
		}
	}
	if f.Euclidean {
		return
	}
	r.product = r.transposed.transposedProduct(r.product, r.point)
	for k, w := range f.W {
		r.set(f.Cols+k, w-r.product[k])
	}
}

// setResiduals replaces those of the start by scale·residuals, which need not be w − Gp.
func (r *refiner) setResiduals(residuals []float64, scale float64) {
	for k, residual := range residuals {
		r.set(r.fit.Cols+k, scale*residual)
	}
}

func (r *refiner) set(index int, value float64) {
	r.point[index], r.signs[index] = 0, 0
	if math.Abs(value) > huberWidth {
		r.point[index], r.signs[index] = value, math.Copysign(1, value)
	}
}

// negligible reports whether a weight's column is too small to factorise.
func (r *refiner) negligible(j int) bool { return r.columnNorms[j] < singularPivot }

// refine updates best until it is polished. It counts the systems solved, which are at most limit.
func (r *refiner) refine(best *incumbent, limit int) (systems int) {
	f := r.fit
	for limit = min(limit, changesPerVariable*(f.Rows+f.Cols)); systems < limit && !best.polished(); systems++ {
		r.minimise()
		if !r.advance() {
			continue
		}
		r.findMultipliers()
		r.candidate.P = append(r.candidate.P[:0], r.point[:f.Cols]...)
		r.candidate.Y = append(r.candidate.Y[:0], r.y...)
		best.update(f, &r.candidate)
		entering, sign := r.mostViolated()
		if sign == 0 {
			return systems + 1
		}
		r.signs[entering] = sign
	}
	return systems
}

// advance moves towards the face's minimum, and reports whether it got there.
// If not, it drops the variable that reached zero first.
func (r *refiner) advance() (arrived bool) {
	step, blocking := 1.0, -1
	for i, sign := range r.signs {
		if sign*r.minimum[i] >= 0 {
			continue
		}
		if reach := r.point[i] / (r.point[i] - r.minimum[i]); reach <= step {
			step, blocking = reach, i
		}
	}
	for i, sign := range r.signs {
		before := r.point[i]
		r.point[i] += step * (r.minimum[i] - before)
		if sign*r.point[i] < 0 {
			r.point[i] = 0
		}
		if len(r.rejected) > 0 && before == 0 && r.point[i] != 0 {
			r.rejected = r.rejected[:0]
		}
	}
	if blocking < 0 {
		return true
	}
	if step == 0 {
		r.rejected = append(r.rejected, blocking)
	}
	r.point[blocking], r.signs[blocking] = 0, 0
	return false
}

// mostViolated finds the zero variable whose reduced cost is the most negative, and the
// sign that it should take. If there is none, the sign is 0.
func (r *refiner) mostViolated() (entering int, sign float64) {
	worst := 0.0
	consider := func(index int, gain, violation float64) {
		if violation > worst && r.signs[index] == 0 && !slices.Contains(r.rejected, index) {
			entering, sign, worst = index, math.Copysign(1, gain), violation
		}
	}
	r.product = r.g.transposedProduct(r.product, r.y)
	// A weight's violation counts as a share of its cost, as a residual's does.
	scale := 1 / max(r.weightCost, huberWidth)
	for j, gain := range r.product {
		if !r.negligible(j) {
			consider(j, gain, scale*(math.Abs(gain)-r.weightCost))
		}
	}
	if !r.fit.Euclidean {
		for k, gain := range r.y {
			consider(r.fit.Cols+k, gain, math.Abs(gain)-1)
		}
	}
	return entering, sign
}
