package densefit

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// vertexFinder polishes a linear fit the cheap way. A vertex has a nonzero
// variable for each row, and one more if the budget binds. Taking those that
// stand furthest above their thresholds gives a square system for p, whose
// transpose gives y. Long before ADMM has converged, that guess is right.
type vertexFinder struct {
	margin       []float64 // |u| less its threshold, for r and then p
	support      []int     // the nonzero weights
	zeros        []int     // the zero residuals
	system       squareSystem
	primal, dual []float64

	tried   uint64 // the fingerprint of the last guess
	triedAt int    // and its step
}

func (v *vertexFinder) forget() { v.tried, v.triedAt = 0, 0 }

// guess ranks the variables after so many steps, and reports whether the
// outcome is worth solving for.
func (v *vertexFinder) guess(it *iteration, steps int) bool {
	rows, cols := it.fit.Rows, it.fit.Cols
	nonzero := rows
	if it.onBoundary() {
		nonzero++
	}
	if nonzero == 0 || nonzero > rows+cols {
		return false
	}
	r, p := it.u[:rows], it.u[it.firstWeight:][:cols]
	v.margin = vec.Resize(v.margin, rows+cols)
	for k, u := range r {
		v.margin[k] = math.Abs(u) - it.rShrink
	}
	for j, u := range p {
		v.margin[rows+j] = math.Abs(u) - it.pShrink*it.colScale[j]
	}
	least, fingerprint := v.largest(nonzero), uint64(0)
	v.support, v.zeros = v.support[:0], v.zeros[:0]
	for k, u := range r {
		if v.margin[k] >= least {
			fingerprint = hashSigned(fingerprint, k, u)
		} else {
			v.zeros = append(v.zeros, k)
		}
	}
	for j, u := range p {
		if v.margin[rows+j] >= least {
			v.support, fingerprint = append(v.support, j), hashSigned(fingerprint, rows+j, u)
		}
	}
	// A system of order n costs about as much as n/4 steps.
	if len(v.support)-len(v.zeros) != nonzero-rows || fingerprint == v.tried || steps-v.triedAt < len(v.support)/4 {
		return false
	}
	v.tried, v.triedAt = fingerprint, steps
	return true
}

// hashSigned mixes an index and the sign of u into a hash, by Fibonacci hashing.
func hashSigned(hash uint64, index int, u float64) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴/φ
	signBit := math.Float64bits(u) >> 63
	hash = (hash + uint64(2*index+1) + signBit) * golden
	return hash ^ hash>>32
}

// largest returns a bound that the n largest margins reach, and no others but for ties.
// Most often zero is one, and else one is a few margins away from it.
func (v *vertexFinder) largest(n int) float64 {
	count := 0
	for _, margin := range v.margin {
		if margin >= 0 {
			count++
		}
	}
	bound := 0.0
	for ; count < n; count++ {
		bound = nearestBelow(v.margin, 1, bound)
	}
	if count == n {
		return bound
	}
	for ; count >= n; count-- {
		bound = -nearestBelow(v.margin, -1, -bound)
	}
	return bound
}

// nearestBelow is the largest sign·xᵢ that is less than bound.
func nearestBelow(x []float64, sign, bound float64) float64 {
	nearest := math.Inf(-1)
	for _, v := range x {
		if v *= sign; v < bound && v > nearest {
			nearest = v
		}
	}
	return nearest
}

// solve writes the vertex last guessed to s, and reports whether there is one.
//
//	primal:  (Gp)ₖ = wₖ for the zero residuals,     Σ signⱼ·pⱼ = budget
//	dual:    (Gᵀy)ⱼ = signⱼ·(price + μ) on the support,  yₖ = signₖ for the other residuals
func (v *vertexFinder) solve(it *iteration, q conic.Query, s *conic.FitSolution) bool {
	f, n := it.fit, len(v.support)
	s.Reset(f)
	for k := range s.Y {
		s.Y[k] = math.Copysign(1, it.u[k])
	}
	v.system.reset(n, n)
	v.primal, v.dual = vec.Resize(v.primal, n), vec.Resize(v.dual, n)
	for row, k := range v.zeros {
		s.Y[k], v.primal[row] = 0, f.W[k]
		gather(v.system.row(row), f.G[k*f.Cols:], v.support)
	}
	for col, j := range v.support {
		sign := math.Copysign(1, it.u[it.firstWeight+j])
		if n > len(v.zeros) {
			v.system.row(n - 1)[col], v.primal[n-1] = -sign, -q.Budget
		}
		rest := sign * q.Price
		for k, y := range s.Y {
			rest -= f.G[k*f.Cols+j] * y
		}
		v.dual[col] = rest
	}
	if !v.system.factorise() {
		return false
	}
	v.system.solve(v.primal)
	v.system.solveTransposed(v.dual)
	for col, j := range v.support {
		s.P[j] = v.primal[col]
	}
	for row, k := range v.zeros {
		s.Y[k] = v.dual[row]
	}
	return true
}
