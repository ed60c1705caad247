package firstorder

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// logDet is the barrier −log det M of a matrix M = diag(offset) + sign·L.
type logDet struct {
	links    [][2]int
	sign     float64
	offset   []float64
	factor   *cholesky.Factor
	negative int // eigenvalues that M must have below zero

	diagonal, values []float64 // of M, and then of its inverse

	forms []float64 // aₑᵀM⁻¹aₑ: the gradient is −sign·forms
	trace float64   // of M⁻¹
}

func newLogDet(links [][2]int, sign float64, offset []float64, factor *cholesky.Factor) *logDet {
	return &logDet{
		links:    links,
		sign:     sign,
		offset:   offset,
		factor:   factor,
		diagonal: make([]float64, len(offset)),
		values:   make([]float64, len(links)),
		forms:    make([]float64, len(links)),
	}
}

// assemble sets diagonal and values to those of M + shift·I at these weights.
func (b *logDet) assemble(weights []float64, shift float64) {
	for i, offset := range b.offset {
		b.diagonal[i] = offset + shift
	}
	for e, link := range b.links {
		w := b.sign * weights[e]
		b.diagonal[link[0]] += w
		b.diagonal[link[1]] += w
		b.values[e] = -w
	}
}

// factorise takes the factor of that matrix.
func (b *logDet) factorise(ctx context.Context, weights []float64, shift float64) error {
	b.assemble(weights, shift)
	return b.update(ctx, b.factor, b.values)
}

// update factorises the assembled diagonal with these values.
func (b *logDet) update(ctx context.Context, factor *cholesky.Factor, values []float64) error {
	if b.negative == 0 {
		return factor.Update(ctx, b.diagonal, values)
	}
	negative, err := factor.UpdateQuasiDefinite(ctx, b.diagonal, values)
	if errors.Is(err, cholesky.ErrSingular) || err == nil && negative != b.negative {
		return errOutside
	}
	return err
}

// invert sets forms and trace from the last factor.
func (b *logDet) invert(ctx context.Context) error {
	if err := b.factor.Inverse(ctx, b.diagonal, b.values); err != nil {
		return err
	}
	for e, link := range b.links {
		b.forms[e] = b.diagonal[link[0]] + b.diagonal[link[1]] - 2*b.values[e]
	}
	b.trace = floats.Sum(b.diagonal)
	return nil
}

// pins is 1 at as many nodes as V has columns, and 0 elsewhere. V's rows at those nodes
// are independent, so L + diag(pins) is definite just when L is definite off V, and its
// inverse acts there as L's does. They are picked by pivoted Gram–Schmidt.
func pins(kernel blas64.General) []float64 {
	rest := dense.New(kernel.Rows, kernel.Cols)
	for i := range kernel.Rows {
		copy(dense.Row(rest, i), dense.Row(kernel, i))
	}
	pinned := make([]float64, kernel.Rows)
	pivot := make([]float64, kernel.Cols)
	for range kernel.Cols {
		best, largest := 0, 0.0
		for i := range rest.Rows {
			if square := vec.Dot(dense.Row(rest, i), dense.Row(rest, i)); square > largest {
				best, largest = i, square
			}
		}
		pinned[best] = 1
		copy(pivot, dense.Row(rest, best))
		for i := range rest.Rows {
			row := dense.Row(rest, i)
			vec.AddScaled(row, -vec.Dot(row, pivot)/largest, pivot)
		}
	}
	return pinned
}
