package harmonic

import "github.com/hdc/hdc/internal/parallel"

const chunkRows = 2048

// laplacian is a matrix whose entries off the diagonal are minus the
// links' weights, and whose row sums are leak ≥ 0. It acts on k columns at once,
// stored row by row.
type laplacian struct {
	start    []int
	column   []int32
	weight   []float64 // nil means all ones
	pass     float64   // multiplies every weight
	leak     []float64
	diagonal []float64
}

func (a *laplacian) size() int                { return len(a.leak) }
func (a *laplacian) neighbours(i int) []int32 { return a.column[a.start[i]:a.start[i+1]] }

func (a *laplacian) link(at int) float64 {
	if a.weight == nil {
		return a.pass
	}
	return a.pass * a.weight[at]
}

func (a *laplacian) setDiagonal() {
	a.diagonal = make([]float64, a.size())
	for i, sum := range a.leak {
		for at := a.start[i]; at < a.start[i+1]; at++ {
			sum += a.link(at)
		}
		a.diagonal[i] = sum
	}
}

// eachRow calls do on every row, in parallel.
func (a *laplacian) eachRow(do func(i int)) {
	parallel.For(0, a.size(), chunkRows, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			do(i)
		}
	})
}

// multiplyRow sets out to row i of Ax, four columns at a time in registers.
func (a *laplacian) multiplyRow(out, x []float64, i int) {
	k, first, neighbours, d := len(out), a.start[i], a.neighbours(i), a.diagonal[i]
	own, c := x[i*k:][:k], 0
	for ; c+4 <= k; c += 4 {
		var s0, s1, s2, s3 float64
		for n, j := range neighbours {
			w, v := a.link(first+n), (*[4]float64)(x[int(j)*k+c:])
			s0, s1, s2, s3 = s0+w*v[0], s1+w*v[1], s2+w*v[2], s3+w*v[3]
		}
		out[c], out[c+1], out[c+2], out[c+3] = d*own[c]-s0, d*own[c+1]-s1, d*own[c+2]-s2, d*own[c+3]-s3
	}
	for ; c < k; c++ {
		sum := 0.0
		for n, j := range neighbours {
			sum += a.link(first+n) * x[int(j)*k+c]
		}
		out[c] = d*own[c] - sum
	}
}

// step is the factor of a damped Jacobi step on row i. A row with no links is
// solved outright, and an empty one left at zero.
func (a *laplacian) step(i int, damping float64) float64 {
	switch {
	case a.diagonal[i] == 0:
		return 0
	case a.start[i] == a.start[i+1]:
		return 1 / a.diagonal[i]
	}
	return damping / a.diagonal[i]
}

// scale sets z to one damped Jacobi step from zero on Az = r.
func (a *laplacian) scale(z, r []float64, k int, damping float64) {
	a.eachRow(func(i int) {
		step, out := a.step(i, damping), z[i*k:][:k]
		for c, v := range r[i*k:][:k] {
			out[c] = step * v
		}
	})
}
