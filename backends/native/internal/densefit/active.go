package densefit

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// activeSystem is the storage for the linear system of an active set,
//
//	(σAAᵀ + D)·x = b
//
// A holds the columns of G whose weights are nonzero, less their signed mean
// where the budget binds. D is σ + 1/σ for a nonzero residual, else 1/σ.
// A Euclidean residual of which the share κ is kept gives D = κσ + 1/σ, and one
// more column in A: its direction, times √(1−κ).
type activeSystem struct {
	support           []int
	signs, a, d, gram []float64
	small             []float64
}

// solve overwrites b with x, for the active set of z = (p, r).
func (s *activeSystem) solve(f *conic.Fit, z []float64, onBoundary bool, kept, sigma float64, b []float64) {
	rows, cols := f.Rows, s.gather(f, z, onBoundary, kept, sigma)
	if rows <= 2*cols {
		s.gram = vec.Resize(s.gram, rows*rows)
		gramOfRows(s.gram, s.a, rows, cols, sigma)
		for k, d := range s.d {
			s.gram[k*rows+k] += d
		}
		cholesky(s.gram, rows, 1/sigma)
		substitute(s.gram, b)
		return
	}
	// Woodbury: x = D⁻¹(b − At), where (I/σ + AᵀD⁻¹A)t = AᵀD⁻¹b.
	s.gram, s.small = vec.Zeros(s.gram, cols*cols), vec.Zeros(s.small, cols)
	for k, d := range s.d {
		addOuter(s.gram, s.a[k*cols:][:cols], 1/d)
		vec.AddScaled(s.small, b[k]/d, s.a[k*cols:])
	}
	for j := range cols {
		s.gram[j*cols+j] += 1 / sigma
	}
	cholesky(s.gram, cols, 1/sigma)
	substitute(s.gram, s.small)
	for k, d := range s.d {
		b[k] = (b[k] - vec.Dot(s.small, s.a[k*cols:])) / d
	}
}

// gather fills A and D, and returns the number of columns.
func (s *activeSystem) gather(f *conic.Fit, z []float64, onBoundary bool, kept, sigma float64) int {
	s.support, s.signs = s.support[:0], s.signs[:0]
	for j, p := range z[:f.Cols] {
		if p != 0 {
			s.support, s.signs = append(s.support, j), append(s.signs, math.Copysign(1, p))
		}
	}
	cols, stride, outward := len(s.support), len(s.support), 0.0
	if f.Euclidean && kept > 0 {
		stride, outward = cols+1, math.Sqrt(1-kept)/vec.Norm2(z[f.Cols:])
	}
	s.a, s.d = vec.Resize(s.a, f.Rows*stride), vec.Resize(s.d, f.Rows)
	for k, r := range z[f.Cols:] {
		row := s.a[k*stride:][:cols]
		for at, j := range s.support {
			row[at] = f.G[k*f.Cols+j]
		}
		if onBoundary && cols > 0 {
			vec.AddScaled(row, -vec.Dot(row, s.signs)/float64(cols), s.signs)
		}
		s.d[k] = 1 / sigma
		if stride > cols {
			s.d[k], s.a[k*stride+cols] = s.d[k]+kept*sigma, outward*r
		} else if r != 0 {
			s.d[k] += sigma
		}
	}
	return stride
}
