package densefit

import (
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// subspace describes the solutions (r, p) of r + γGp = γw by one of them and an
// orthogonal basis. Unlike the inverse of I + γ²GGᵀ, that stays accurate for a large γ.
// Its vectors are laid out as a state's are.
type subspace struct {
	// tall means that the basis lies in the subspace; otherwise it is normal to it.
	// Either way it is the smaller of the two.
	tall   bool
	basis  panel     // a vector to a column
	dual   panel     // the same to a row, each over its squared length
	origin []float64 // the solution nearest to zero

	products, levels []float64
}

// span factorises the constraint, whose weights start at firstWeight.
func (s *subspace) span(f *conic.Fit, gamma float64, firstWeight, size int) {
	s.tall = f.Rows > f.Cols
	s.dual.reset(max(min(f.Rows, f.Cols), 1), size)
	s.origin = vec.Resize(s.origin, size)
	if s.tall {
		s.spanSolutions(f, gamma, firstWeight)
	} else {
		s.spanNormals(f, gamma, firstWeight)
	}
}

// spanSolutions starts from the columns of [−γG; I]. The solution (γw, 0) goes along
// as a last column, and ends as the origin.
func (s *subspace) spanSolutions(f *conic.Fit, gamma float64, firstWeight int) {
	s.basis.reset(firstWeight+f.Cols, f.Cols+1)
	for k, w := range f.W {
		row := s.basis.row(k)
		vec.AddScaled(row[:f.Cols], -gamma, f.G[k*f.Cols:])
		row[f.Cols] = gamma * w
	}
	for j := range f.Cols {
		s.basis.row(firstWeight + j)[j] = 1
		s.orthogonalise(j, 0, firstWeight+j+1)
	}
	clear(s.origin)
	s.basis.copyColumn(s.origin, f.Cols, 1, 0, s.basis.rows)
}

// spanNormals starts from the columns of [I; γGᵀ]. It takes the last first, so that
// each one's zeros stand before its other entries.
func (s *subspace) spanNormals(f *conic.Fit, gamma float64, firstWeight int) {
	s.basis.reset(firstWeight+f.Cols, s.dual.rows)
	s.levels = vec.Zeros(s.levels, s.dual.rows) // each vector's product with any solution
	for j := range f.Rows {
		k := f.Rows - 1 - j
		s.levels[j], s.basis.row(k)[j] = gamma*f.W[k], 1
		for col, g := range f.G[k*f.Cols:][:f.Cols] {
			s.basis.a[(firstWeight+col)*s.basis.stride+j] = gamma * g
		}
	}
	for j := range f.Rows {
		inverse := s.orthogonalise(j, f.Rows-1-j, s.basis.rows)
		vec.AddScaled(s.levels[j+1:], -inverse*s.levels[j], s.products[j+1:])
	}
	s.origin = s.dual.transposedProduct(s.origin, s.levels)
}

// orthogonalise is a step of the modified Gram–Schmidt process, on a column that is zero
// outside the rows from lo up to hi. It returns the inverse of its squared length.
func (s *subspace) orthogonalise(j, lo, hi int) float64 {
	s.products = vec.Resize(s.products, s.basis.stride)
	s.basis.columnProducts(s.products, j, lo, hi)
	inverse := 1 / s.products[j]
	s.basis.addColumn(j, -inverse, s.products, lo, hi)
	s.basis.copyColumn(s.dual.row(j), j, inverse, lo, hi)
	return inverse
}
