package recipes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// collapser extends a band S from L to 2L diagonals on each side, which is as
// far as the band of ZS reaches.
type collapser struct {
	*bandSystem
	reach  int
	wide   []float64 // both triangles, row by row
	window slidingCholesky
}

func newCollapser(b *bandSystem) *collapser {
	reach := min(2*b.width, b.n-1)
	return &collapser{b, reach, make([]float64, b.n*min(2*reach+1, b.n)), newSlidingCholesky(b.width + 1)}
}

// span returns the entries (i, from) to (i, to−1) of the extended S.
func (c *collapser) span(i, from, to int) []float64 {
	origin := i*min(2*c.reach+1, c.n) - max(i-c.reach, 0)
	return c.wide[origin+from : origin+to]
}

// collapse sets S[i,j] = S[i,J]·S[J,J]⁻¹·S[J,j] outside the band, J = i+1…i+L. It
// fails unless every diagonal block of L+1 rows is positive definite.
func (c *collapser) collapse(s []float64) bool {
	c.window.size = 0
	for i := c.n - 1; i >= 0; i-- {
		row, end := c.row(s, i), min(i+c.reach+1, c.n)
		full := c.span(i, i, end)
		outside := full[copy(full, row):]
		if c.window.size > c.width {
			c.window.dropLast()
		}
		if !c.window.prepend(row) {
			return false
		}
		if len(outside) > 0 {
			clear(outside)
			for k, share := range c.window.regression() {
				floats.AddScaled(outside, share, c.span(i+1+k, i+len(row), end))
			}
		}
		for k, v := range full {
			c.span(i+k, i, i+1)[0] = v
		}
	}
	return true
}

// residual sets r to the band of I − (ZS + SZ)/2, for the S last collapsed.
func (c *collapser) residual(r []float64) {
	clear(r)
	for i := range c.n {
		r[i*(c.width+1)] = 1
	}
	for _, e := range c.entries {
		row, first := c.row(r, e.row), max(e.row-c.width, 0)
		floats.AddScaled(row, -e.value/2, c.span(e.col, e.row, e.row+len(row)))
		for k, v := range c.span(e.col, first, e.row+1) {
			r[(first+k)*c.width+e.row] -= e.value / 2 * v // entry (first+k, e.row)
		}
	}
}

// slidingCholesky factorises a block as UᵀU while it moves up the diagonal, in
// O(L²) a move. U's rows and columns run from the block's last to its first.
type slidingCholesky struct {
	u       [][]float64
	size    int
	scratch []float64
}

func newSlidingCholesky(capacity int) slidingCholesky {
	u := make([][]float64, capacity)
	for k := range u {
		u[k] = make([]float64, capacity)
	}
	return slidingCholesky{u: u, scratch: make([]float64, capacity)}
}

// prepend gives the block a new first row, and reports whether it is still
// positive definite.
func (w *slidingCholesky) prepend(row []float64) bool {
	m, pivot := w.size, row[0]
	y := w.scratch[:m]
	for k := range y {
		y[k] = row[m-k]
	}
	for k, u := range w.u[:m] {
		u[m] = y[k] / u[k]
		floats.AddScaled(y[k+1:], -u[m], u[k+1:m])
		pivot -= u[m] * u[m]
	}
	w.u[m][m], w.size = math.Sqrt(pivot), m+1
	return pivot > 0 && vec.Finite(pivot)
}

// dropLast removes the block's last row, by rotating U's first into the others.
func (w *slidingCholesky) dropLast() {
	m, x := w.size, w.scratch
	copy(x, w.u[0])
	for k := 1; k < m; k++ {
		u := w.u[k]
		length := math.Sqrt(u[k]*u[k] + x[k]*x[k])
		blas64.Implementation().Drot(m-k, u[k:], 1, x[k:], 1, u[k]/length, x[k]/length)
		copy(w.u[k-1][k-1:], u[k:m])
	}
	w.size--
}

// regression returns S[i,J]·S[J,J]⁻¹, where i is the block's first row and J the
// rest. It is valid until the block moves.
func (w *slidingCholesky) regression() []float64 {
	m := w.size - 1
	x := w.scratch[:m]
	for k := m - 1; k >= 0; k-- {
		u := w.u[k]
		x[k] = (u[m] - floats.Dot(u[k+1:m], x[k+1:])) / u[k]
	}
	slices.Reverse(x)
	return x
}
