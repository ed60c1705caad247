package fits

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// vertexFinder polishes a linear fit the cheap way. A vertex has a nonzero
// variable for each row, and one more if the budget binds. Taking those that
// stand furthest above their thresholds gives a square system for p, whose
// transpose gives y. Long before ADMM has converged, that guess is right.
type vertexFinder struct {
	margin  []float64 // |u| less its threshold, for r and then p
	sorted  []float64
	support []int // the nonzero weights
	zeros   []int // the zero residuals
	system  squareSystem
	primal  []float64
	dual    []float64
}

// guess ranks the lane's variables, and returns a fingerprint of its choice.
func (v *vertexFinder) guess(l *lane) (fingerprint uint64, square bool) {
	b, i, rows, cols := l.bank, l.index%width, l.fit.Rows, l.fit.Cols
	v.margin = vec.Resize(v.margin, rows+cols)
	for k := range rows {
		v.margin[k] = math.Abs(b.u[k][i]) - b.rShrink[i]
	}
	for j, colScale := range l.colScale {
		v.margin[rows+j] = math.Abs(b.u[b.rows+j][i]) - b.pShrink[i]*colScale
	}
	nonzero := rows
	if l.onBoundary() {
		nonzero++
	}
	if nonzero == 0 || nonzero > rows+cols {
		return 0, false
	}
	least := v.largest(nonzero)
	v.support, v.zeros = v.support[:0], v.zeros[:0]
	for at, margin := range v.margin {
		chosen, u := margin >= least, b.u[at][i]
		if at >= rows {
			u = b.u[b.rows+at-rows][i]
			if chosen {
				v.support = append(v.support, at-rows)
			}
		} else if !chosen {
			v.zeros = append(v.zeros, at)
		}
		if chosen {
			fingerprint = hashSigned(fingerprint, at, u)
		}
	}
	return fingerprint, len(v.support)-len(v.zeros) == nonzero-rows
}

// hashSigned mixes an index and the sign of u into a hash, by Fibonacci hashing.
func hashSigned(hash uint64, index int, u float64) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴/φ
	signBit := math.Float64bits(u) >> 63
	hash = (hash + uint64(2*index+1) + signBit) * golden
	return hash ^ hash>>32
}

// largest returns the n-th largest margin. Most often that is the least positive one.
func (v *vertexFinder) largest(n int) float64 {
	v.sorted = v.sorted[:0]
	for _, margin := range v.margin {
		if margin > 0 {
			v.sorted = append(v.sorted, margin)
		}
	}
	if len(v.sorted) == n {
		return math.SmallestNonzeroFloat64
	} else if len(v.sorted) < n {
		v.sorted = append(v.sorted[:0], v.margin...)
	}
	slices.Sort(v.sorted)
	return v.sorted[len(v.sorted)-n]
}

// solve writes the vertex last guessed to s, and reports whether there is one.
//
//	primal:  (Gp)ₖ = wₖ for the zero residuals,     Σ signⱼ·pⱼ = budget
//	dual:    (Gᵀy)ⱼ = signⱼ·(price + μ) on the support,  yₖ = signₖ for the other residuals
func (v *vertexFinder) solve(l *lane, q conic.Query, s *conic.FitSolution) bool {
	b, i, f, n := l.bank, l.index%width, &l.fit, len(v.support)
	s.Reset(f)
	for k := range s.Y {
		s.Y[k] = math.Copysign(1, b.u[k][i])
	}
	a := v.system.reset(n)
	v.primal, v.dual = vec.Resize(v.primal, n), vec.Resize(v.dual, n)
	for row, k := range v.zeros {
		s.Y[k], v.primal[row] = 0, f.W[k]
		for col, j := range v.support {
			a[row*n+col] = f.G[k*f.Cols+j]
		}
	}
	for col, j := range v.support {
		sign := math.Copysign(1, b.u[b.rows+j][i])
		if n > len(v.zeros) {
			a[(n-1)*n+col], v.primal[n-1] = -sign, -q.Budget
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
