package densefit

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// householder holds the factors QR of the matrix [D; A]. The tiny diagonal D gives it
// full rank whatever A is. A vector comes in two parts: its top, beside D, and its body,
// beside A. Reflector j touches entry j of the top and all of the body.
type householder struct {
	// matrix is [A b] at first. The reflectors' bodies replace A, and that of Qᵀ(0, b) replaces b.
	matrix   panel
	products panel     // R's strict triangle and the top of Qᵀ(0, b), row j times Rⱼⱼ
	inverses []float64 // 1/Rⱼⱼ
	heads    []float64 // the reflectors' tops
}

// factorise takes D's entries. The matrix must be filled in.
func (h *householder) factorise(diagonal []float64) {
	n, a := len(diagonal), &h.matrix
	h.products.reset(n, n+1)
	h.inverses, h.heads = vec.Resize(h.inverses, n), vec.Resize(h.heads, n)
	for j, d := range diagonal {
		products := h.products.row(j)
		a.columnProducts(products, j, 0, a.rows)
		norm := math.Sqrt(d*d + products[j])
		h.inverses[j], h.heads[j] = 1/norm, d+norm
		a.addColumn(j, -1/(norm*(d+norm)), products, 0, a.rows)
	}
}

// transformed returns the two parts of Qᵀ(0, b), in the storage given.
func (h *householder) transformed(top, body []float64) (_, _ []float64) {
	n := len(h.inverses)
	top, body = vec.Resize(top, n), vec.Resize(body, h.matrix.rows)
	for j, inverse := range h.inverses {
		top[j] = inverse * h.products.row(j)[n]
	}
	for k := range body {
		body[k] = h.matrix.row(k)[n]
	}
	return top, body
}

// apply overwrites body with that of Q(top, body).
func (h *householder) apply(top, body []float64) {
	a, stride := h.matrix.a, h.matrix.stride
	for j := len(top) - 1; j >= 0; j-- {
		along := -h.heads[j] * top[j]
		for k, v := range body {
			along += v * a[k*stride+j]
		}
		along *= h.inverses[j] / h.heads[j]
		for k := range body {
			body[k] -= along * a[k*stride+j]
		}
	}
}

// solve overwrites b with the x of Rx = b.
func (h *householder) solve(b []float64) {
	for j := len(b) - 1; j >= 0; j-- {
		// From the far end, so that the entry just found is needed last.
		row, sum := h.products.row(j)[:len(b)], 0.0
		for k := len(b) - 1; k > j; k-- {
			sum += row[k] * b[k]
		}
		b[j] = (b[j] - sum*h.inverses[j]) * h.inverses[j]
	}
}

// solveTransposed overwrites b with the x of Rᵀx = b.
func (h *householder) solveTransposed(b []float64) {
	for j, inverse := range h.inverses {
		b[j] *= inverse
		vec.AddScaled(b[j+1:], -b[j]*inverse, h.products.row(j)[j+1:])
	}
}
