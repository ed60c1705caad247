package sparseprogram

import "math"

// equilibrate scales the rows and columns of A to like size, by Ruiz's method
// ("A scaling algorithm to equilibrate both rows and columns norms in matrices", 2001).
// It ends with rows of length 1, so that a slack weighs as much as its row.
func (f *form) equilibrate() {
	for range ruizPasses {
		f.rescale(f.sizes(func(size, coef float64) float64 { return max(size, math.Abs(coef)) }))
	}
	squares := func(size, coef float64) float64 { return size + coef*coef }
	f.rescale(f.sizes(func(size, coef float64) float64 { return size + math.Abs(coef) }))
	lengths := f.sizes(squares)
	clear(lengths[:f.n])
	f.rescale(lengths)
}

// sizes folds the entries of each column, and then of each row.
func (f *form) sizes(fold func(size, coef float64) float64) []float64 {
	sizes := f.newVector()
	for i := range f.m {
		cols, coefs := f.row(i)
		for at, j := range cols {
			sizes[j], sizes[f.n+i] = fold(sizes[j], coefs[at]), fold(sizes[f.n+i], coefs[at])
		}
	}
	return sizes
}

// rescale divides each column and row by the root of its size, unless that is
// zero. The columns of a cone share one scale, which keeps its shape. It
// overwrites sizes.
func (f *form) rescale(sizes []float64) {
	for _, c := range f.cones {
		c.level(sizes)
	}
	for j, size := range sizes {
		growth := 1.0
		if size > 0 && j < f.n {
			growth = 1 / math.Sqrt(size)
		} else if size > 0 {
			growth = math.Sqrt(size)
		}
		unit := clamp(f.unit[j]*growth, 1/maxScale, maxScale)
		sizes[j], f.unit[j] = unit/f.unit[j], unit
	}
	for i := range f.m {
		cols, coefs := f.row(i)
		for at, j := range cols {
			coefs[at] *= sizes[j] / sizes[f.n+i]
		}
	}
}
