package fits

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// householder holds the factors QR of the matrix [D; A], built a column at a time.
// The tiny diagonal D gives it full rank whatever A is. A vector comes in two parts:
// its top, beside D, and its body, beside A. Reflector j touches entry j of the top
// and all of the body.
type householder struct {
	rows, cols int       // of A
	heads      []float64 // the reflectors' tops; each reflector has length √2
	bodies     []float64 // and their bodies, one after another
	r          []float64 // the triangle, column by column
}

// truncate keeps the first cols columns.
func (h *householder) truncate(cols int) {
	h.cols = min(h.cols, cols)
	h.heads, h.bodies, h.r = h.heads[:h.cols], h.bodies[:h.cols*h.rows], h.r[:h.cols*(h.cols+1)/2]
}

func (h *householder) column(j int) []float64 { return h.r[j*(j+1)/2:][:j+1] }

// add appends a nonzero column to A, and uses it as scratch.
func (h *householder) add(a []float64) {
	j, diagonal := h.cols, ridge*vec.Norm2(a)
	h.r = append(h.r, make([]float64, j+1)...)
	top := h.column(j)
	h.applyTransposed(top[:j], a)
	norm := math.Hypot(diagonal, vec.Norm2(a))
	scale := 1 / (math.Sqrt(norm) * math.Sqrt(diagonal+norm))
	top[j] = -norm
	h.heads = append(h.heads, scale*(diagonal+norm))
	for _, v := range a {
		h.bodies = append(h.bodies, scale*v)
	}
	h.cols++
}

func (h *householder) reflect(j int, top, body []float64) {
	reflector := h.bodies[j*h.rows:][:h.rows]
	along := h.heads[j]*top[j] + vec.Dot(body, reflector)
	top[j] -= along * h.heads[j]
	vec.AddScaled(body, -along, reflector)
}

// apply multiplies a vector by Q.
func (h *householder) apply(top, body []float64) {
	for j := h.cols - 1; j >= 0; j-- {
		h.reflect(j, top, body)
	}
}

// applyTransposed multiplies a vector by Qᵀ.
func (h *householder) applyTransposed(top, body []float64) {
	for j := range h.cols {
		h.reflect(j, top, body)
	}
}

// solve overwrites b with the x of Rx = b.
func (h *householder) solve(b []float64) {
	for j := h.cols - 1; j >= 0; j-- {
		b[j] /= h.column(j)[j]
		vec.AddScaled(b[:j], -b[j], h.column(j))
	}
}

// solveTransposed overwrites b with the x of Rᵀx = b.
func (h *householder) solveTransposed(b []float64) {
	for j := range h.cols {
		b[j] = (b[j] - vec.Dot(b[:j], h.column(j))) / h.column(j)[j]
	}
}
