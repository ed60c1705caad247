package fits

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// squareSystem is a small matrix, and then its factors LU under row exchanges.
// As in cholesky, the diagonal holds reciprocals.
type squareSystem struct {
	n         int
	a         []float64
	exchanged []int
}

// reset returns the n×n matrix to fill in, row by row.
func (s *squareSystem) reset(n int) []float64 {
	s.n, s.a, s.exchanged = n, vec.Resize(s.a, n*n), vec.Resize(s.exchanged, n)
	return s.a
}

func (s *squareSystem) row(i int) []float64 { return s.a[i*s.n:][:s.n] }

// factorise reports whether the matrix, whose entries are about 1, is regular.
func (s *squareSystem) factorise() bool {
	for j := range s.n {
		best := j
		for i := j + 1; i < s.n; i++ {
			if math.Abs(s.a[i*s.n+j]) > math.Abs(s.a[best*s.n+j]) {
				best = i
			}
		}
		pivotRow := s.row(j)
		for at, v := range s.row(best) {
			s.a[best*s.n+at], pivotRow[at] = pivotRow[at], v
		}
		s.exchanged[j] = best
		if !(math.Abs(pivotRow[j]) > singularPivot) {
			return false
		}
		pivotRow[j] = 1 / pivotRow[j]
		for i := j + 1; i < s.n; i++ {
			row := s.row(i)
			row[j] *= pivotRow[j]
			vec.AddScaled(row[j+1:], -row[j], pivotRow[j+1:])
		}
	}
	return true
}

// solve overwrites b with the x of Ax = b.
func (s *squareSystem) solve(b []float64) {
	for i, other := range s.exchanged {
		b[i], b[other] = b[other], b[i]
		b[i] -= vec.Dot(b[:i], s.row(i))
	}
	for i := s.n - 1; i >= 0; i-- {
		b[i] = (b[i] - vec.Dot(b[i+1:], s.row(i)[i+1:])) * s.row(i)[i]
	}
}

// solveTransposed overwrites b with the x of Aᵀx = b.
func (s *squareSystem) solveTransposed(b []float64) {
	for i := range b {
		b[i] *= s.row(i)[i]
		vec.AddScaled(b[i+1:], -b[i], s.row(i)[i+1:])
	}
	for i := s.n - 1; i >= 0; i-- {
		vec.AddScaled(b[:i], -b[i], s.row(i))
	}
	for i, other := range slices.Backward(s.exchanged) {
		b[i], b[other] = b[other], b[i]
	}
}
