package dense

import (
	"context"

	"gonum.org/v1/gonum/blas"

	"github.com/hdc/hdc/internal/parallel"
)

// Trsm overwrites B with op(L)⁻¹·B (blas.Left) or B·op(L)⁻¹ (blas.Right).
func Trsm(threads int, side blas.Side, t blas.Transpose, l, b Matrix) {
	order, sides := b.Rows, b.Cols
	if side == blas.Right {
		order, sides = sides, order
	}
	mustFit(l.Rows == order && l.Cols == order)
	if order == 0 {
		return
	}
	if float64(order)*float64(order)*float64(sides) < threadedWork {
		threads = 1
	}
	triangle, _, _ := op(blas.NoTrans, l)
	solve := backward
	if (side == blas.Left) == (t == blas.NoTrans) {
		solve = forward
	} else {
		triangle = triangle.transposed()
	}
	parallel.For(threads, sides, blockCols/2, func(_, lo, hi int) {
		if side == blas.Left {
			solve(context.Background(), 1, triangle, View(b, 0, lo, order, hi-lo))
			return
		}
		// X·op(L) = B is op(L)ᵀ·Xᵀ = Bᵀ.
		rows := View(b, lo, 0, hi-lo, order)
		columns, borrowed := borrow(&copies, order, hi-lo)
		defer copies.Put(borrowed)
		Transpose(columns, rows)
		solve(context.Background(), 1, triangle, columns)
		Transpose(rows, columns)
	})
}

// half cuts more than tileRows rows in two, at the edge of a tile.
func half(rows int) int { return tileRows * parallel.Chunks(rows, 2*tileRows) }

// forward overwrites B with L⁻¹·B.
func forward(ctx context.Context, threads int, l operand, b Matrix) {
	if b.Rows <= tileRows {
		var factors [tileRows]float64
		for i := range b.Rows {
			for k := range i {
				factors[k] = l.at(i, k)
			}
			substitute(Row(b, i), 1/l.at(i, i), factors[:i], b.Data, b.Stride)
		}
		return
	}
	mid := half(b.Rows)
	top, bottom := View(b, 0, 0, mid, b.Cols), View(b, mid, 0, b.Rows-mid, b.Cols)
	forward(ctx, threads, l, top)
	p := product{-1, l.from(mid, 0), plain(top), bottom, mid, whole}
	p.run(ctx, threads)
	forward(ctx, threads, l.from(mid, mid), bottom)
}

// backward overwrites B with U⁻¹·B, for an upper triangular U. It leaves B
// unfinished if ctx ends.
func backward(ctx context.Context, threads int, u operand, b Matrix) {
	if b.Rows <= tileRows {
		var factors [tileRows]float64
		var below []float64
		for i := b.Rows - 1; i >= 0; i-- {
			for k := i + 1; k < b.Rows; k++ {
				factors[k] = u.at(i, k)
			}
			substitute(Row(b, i), 1/u.at(i, i), factors[i+1:b.Rows], below, b.Stride)
			below = b.Data[i*b.Stride:]
		}
		return
	}
	if ctx.Err() != nil {
		return
	}
	mid := half(b.Rows)
	top, bottom := View(b, 0, 0, mid, b.Cols), View(b, mid, 0, b.Rows-mid, b.Cols)
	backward(ctx, threads, u.from(mid, mid), bottom)
	p := product{-1, u.from(0, mid), plain(bottom), top, bottom.Rows, whole}
	p.run(ctx, threads)
	backward(ctx, threads, u, top)
}

// SolveVector overwrites x with (LLᵀ)⁻¹·x.
func SolveVector(l Matrix, x []float64) {
	mustFit(l.Rows == len(x) && l.Cols == len(x))
	for i := range x {
		row := Row(l, i)
		x[i] = (x[i] - Dot(row[:i], x)) / row[i]
	}
	for i := len(x) - 1; i >= 0; i-- {
		row := Row(l, i)
		x[i] /= row[i]
		substitute(x[:i], 1, x[i:i+1], row, 0)
	}
}
