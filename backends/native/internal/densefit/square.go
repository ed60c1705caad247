package densefit

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// squareSystem is a small matrix, and then its factors LD⁻¹U under row exchanges.
// L and U share the diagonal D, whose reciprocals it holds.
type squareSystem struct {
	panel
	exchanged []int
	factors   []float64
}

// factorise reports whether the matrix, whose entries are about 1, is regular.
func (s *squareSystem) factorise() bool {
	n := s.rows
	s.exchanged, s.factors = vec.Resize(s.exchanged, n), vec.Resize(s.factors, s.stride)
	for j := range n {
		best, largest := j, 0.0
		for i := j; i < n; i++ {
			if size := math.Abs(s.a[i*s.stride+j]); size > largest {
				best, largest = i, size
			}
		}
		if !(largest > singularPivot) {
			return false
		}
		s.exchanged[j] = best
		pivotRow := s.row(j)
		copy(s.factors, s.row(best))
		copy(s.row(best), pivotRow)
		copy(pivotRow, s.factors)
		pivotRow[j] = 1 / pivotRow[j]
		s.addColumn(j, -pivotRow[j], s.factors, j+1, n)
	}
	return true
}

// solve overwrites b with the x of Ax = b.
func (s *squareSystem) solve(b []float64) {
	for i, other := range s.exchanged {
		b[i], b[other] = b[other], b[i]
		b[i] = (b[i] - vec.Dot(b[:i], s.row(i))) * s.row(i)[i]
	}
	for i := len(b) - 1; i >= 0; i-- {
		b[i] -= vec.Dot(b[i+1:], s.row(i)[i+1:]) * s.row(i)[i]
	}
}

// solveTransposed overwrites b with the x of Aᵀx = b.
func (s *squareSystem) solveTransposed(b []float64) {
	for i := range b {
		vec.AddScaled(b[i+1:], -b[i]*s.row(i)[i], s.row(i)[i+1:])
	}
	for i := len(b) - 1; i >= 0; i-- {
		b[i] *= s.row(i)[i]
		vec.AddScaled(b[:i], -b[i], s.row(i))
	}
	for i, other := range slices.Backward(s.exchanged) {
		b[i], b[other] = b[other], b[i]
	}
}
