package fixedpoint

import "math"

// A block has narrow or wide systems: one AVX2 register a row, or two.
const (
	narrow = 4
	wide   = 8
)

// rows is a run of rows of one sweep, as the kernels take it. The slices x, col and
// val are whole; the others begin at the run's first row.
type rows struct {
	start   []int
	col     []int32
	val     []float64
	inverse []float64
	x       []float64
	own     []float64 // the run's part of x
	b       []float64
}

// correctGo solves each row for its own unknown, in the systems in which its backward
// error is above wantedError. It reports whether there was one. Products are converted
// so that Go does not fuse them with the sums.
func correctGo(r *rows, width int) (moved bool) {
	for i := range len(r.start) - 1 {
		var residuals, sizes [wide]float64
		own := r.own[i*width:][:width]
		for c, b := range r.b[i*width:][:width] {
			residuals[c] = b - own[c]
			sizes[c] = math.Abs(b) + math.Abs(own[c]) + leastSweptRow
		}
		for at := r.start[i]; at < r.start[i+1]; at++ {
			for c, x := range r.x[int(r.col[at])*width:][:width] {
				term := float64(r.val[at] * x)
				residuals[c] += term
				sizes[c] += math.Abs(term)
			}
		}
		for c := range own {
			if math.Abs(residuals[c]) > wantedError*sizes[c] {
				own[c] += float64(r.inverse[i] * residuals[c])
				moved = true
			}
		}
	}
	return moved
}
