package densefit

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// panel is a small matrix whose rows are padded with zeros to whole vectors. Every
// factorisation of it comes down to two kernels, combine and update.
type panel struct {
	rows, cols, stride int
	a                  []float64
}

// padded rounds n up to whole vectors.
func padded(n int) int { return vectorStart(n + width - 1) }

// vectorStart is the first column of the vector that holds column j.
func vectorStart(j int) int { return j &^ (width - 1) }

// reset makes the panel a zero matrix.
func (p *panel) reset(rows, cols int) {
	p.rows, p.cols, p.stride = rows, cols, padded(cols)
	p.a = vec.Zeros(p.a, rows*p.stride)
}

// row includes the padding.
func (p *panel) row(i int) []float64 { return p.a[i*p.stride:][:p.stride] }

// transposedProduct returns Aᵀx, in to's storage.
func (p *panel) transposedProduct(to, x []float64) []float64 {
	to = vec.Resize(to, p.stride)
	combine(to, p.a, p.stride, x, 1, p.rows)
	return to[:p.cols]
}

// copyColumn sets to[i] to scale times column j's entry, in the rows from lo up to hi.
func (p *panel) copyColumn(to []float64, j int, scale float64, lo, hi int) {
	a, at := p.a, lo*p.stride+j
	for i := range to[lo:hi] {
		to[lo+i] = scale * a[at]
		at += p.stride
	}
}

// columnProducts sets to[k], for k ≥ j, to the product of columns j and k over the rows
// from lo up to hi. The rest of j's vector is overwritten too.
func (p *panel) columnProducts(to []float64, j, lo, hi int) {
	if lo == hi {
		clear(to[j:])
		return
	}
	start, rows := vectorStart(j), p.a[lo*p.stride:]
	combine(to[start:p.stride], rows[start:], p.stride, rows[j:], p.stride, hi-lo)
}

// addColumn adds scale·factors[k] times column j to each later column k, in the rows
// from lo up to hi. It clears factors from the start of j's vector through j.
func (p *panel) addColumn(j int, scale float64, factors []float64, lo, hi int) {
	start := vectorStart(j + 1)
	for k := start; k <= j; k++ {
		factors[k] = 0
	}
	if lo < hi {
		rows := p.a[lo*p.stride:]
		update(rows[start:], p.stride, rows[j:], hi-lo, scale, factors[start:p.stride])
	}
}

// combineGo sets out to Σ x[i·step]·(row i of a), over count rows. Even and odd rows
// are summed apart, which halves the chain of waits.
func combineGo(out, a []float64, stride int, x []float64, step, count int) {
	for j := 0; j < len(out); j += width {
		sum := func(first int) (s0, s1, s2, s3 float64) {
			for i := first; i < count; i += 2 {
				factor, row := x[i*step], (*[width]float64)(a[i*stride+j:])
				s0, s1 = math.FMA(factor, row[0], s0), math.FMA(factor, row[1], s1)
				s2, s3 = math.FMA(factor, row[2], s2), math.FMA(factor, row[3], s3)
			}
			return s0, s1, s2, s3
		}
		even0, even1, even2, even3 := sum(0)
		odd0, odd1, odd2, odd3 := sum(1)
		out[j], out[j+1], out[j+2], out[j+3] = even0+odd0, even1+odd1, even2+odd2, even3+odd3
	}
}

// updateGo adds x[i·stride]·scale·y to row i of a, for count rows.
func updateGo(a []float64, stride int, x []float64, count int, scale float64, y []float64) {
	for i := range count {
		row, factor := a[i*stride:][:len(y)], x[i*stride]
		for j, v := range y {
			row[j] = math.FMA(factor, float64(scale*v), row[j])
		}
	}
}
