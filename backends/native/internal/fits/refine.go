package fits

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// refiner is the part of the polish for near-collinear and near-exact fits.
// The Newton systems square the condition of G, and lose such a fit in rounding.
// The refiner corrects the active set one variable at a time, on orthogonal factors,
// as in NNLS (Lawson and Hanson, "Solving Least Squares Problems", 1974, chapter 23).
type refiner struct {
	face
	rejected  []int // the variables that left as soon as they entered, since the last move
	candidate conic.FitSolution
}

// refine starts from best's weights, and updates best until the gap is down to wanted.
// It counts the systems solved.
func (r *refiner) refine(f *conic.Fit, best *incumbent, wanted float64) (systems int) {
	r.start(f, best.query, best.p)
	r.rejected = r.rejected[:0]
	for limit := changesPerVariable * (f.Rows + f.Cols); systems < limit && best.gap() > wanted; systems++ {
		r.minimise()
		if !r.advance() {
			continue
		}
		candidate := &r.candidate
		candidate.Reset(f)
		for _, v := range r.active {
			if v.index < f.Cols {
				candidate.P[v.index] = v.sign * v.size
			}
		}
		copy(candidate.Y, r.y)
		best.update(f, candidate)
		entering, found := r.mostViolated()
		if !found {
			return systems + 1
		}
		r.active = append(r.active, entering)
	}
	return systems
}

// advance moves towards the face's minimum, and reports whether it got there.
// If not, it drops the variable that reached zero first.
func (r *refiner) advance() (arrived bool) {
	step, blocking := 1.0, -1
	for i, v := range r.active {
		if r.minimum[i] >= 0 {
			continue
		}
		if reach := v.size / (v.size - r.minimum[i]); reach <= step {
			step, blocking = reach, i
		}
	}
	for i, v := range r.active {
		r.active[i].size = max(v.size+step*(r.minimum[i]-v.size), 0)
		if v.size == 0 && r.active[i].size > 0 {
			r.rejected = r.rejected[:0]
		}
	}
	if blocking < 0 {
		return true
	}
	if step == 0 {
		r.rejected = append(r.rejected, r.active[blocking].index)
	}
	r.active = slices.Delete(r.active, blocking, blocking+1)
	r.factors.truncate(blocking)
	return false
}

// mostViolated finds the inactive variable whose reduced cost is the most negative.
func (r *refiner) mostViolated() (entering variable, found bool) {
	variables, worst := r.fit.Cols, 0.0
	if !r.fit.Euclidean {
		variables += r.fit.Rows
	}
	for index := range variables {
		gain, cost := vec.Dot(r.columnOf(variable{index: index, sign: 1}), r.y), 1.0
		if index < r.fit.Cols {
			cost = r.weightCost
		}
		violation := math.Abs(gain) - cost
		if violation > worst && r.mayEnter(index) {
			entering, worst = variable{index: index, sign: math.Copysign(1, gain)}, violation
		}
	}
	return entering, worst > 0
}

func (r *refiner) mayEnter(index int) bool {
	isActive := slices.ContainsFunc(r.active, func(v variable) bool { return v.index == index })
	return !isActive && !slices.Contains(r.rejected, index) && !r.negligible(index)
}
