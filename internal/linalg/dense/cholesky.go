package dense

import (
	"context"

	"github.com/hdc/hdc/internal/parallel"
)

// Cholesky overwrites A with L, where A = LLᵀ. It fails with [ErrNotPositive]
// or the context's error, and A is then spoilt.
//
// It factorises a band of columns at a time, transposed so that the kernels run
// along it, and subtracts the band's square from the rest.
func Cholesky(ctx context.Context, threads int, a Matrix) error {
	mustFit(a.Rows == a.Cols)
	room, borrowed := borrow(&copies, min(blockCols, a.Rows), a.Rows)
	defer copies.Put(borrowed)
	for a.Rows > 0 && ctx.Err() == nil {
		width := min(blockCols, a.Rows)
		rest := a.Rows - width
		panel := Panel{U: View(room, 0, 0, width, a.Rows), Threads: threads}
		below, beside := View(a, width, 0, rest, width), View(panel.U, 0, width, width, rest)
		for i := range width {
			clear(Row(panel.U, i)[:i])
			for j, v := range Row(a, i)[:i+1] {
				room.Data[j*room.Stride+i] = v
			}
		}
		transposeOnThreads(threads, beside, below)
		if err := panel.Factorise(ctx); err != nil {
			return err
		}
		for i := range width {
			for j := range i + 1 {
				a.Data[i*a.Stride+j] = room.Data[j*room.Stride+i]
			}
		}
		transposeOnThreads(threads, below, beside)
		a = View(a, width, width, rest, rest)
		update := product{-1, plain(below), plain(beside), a, width, lower}
		update.run(ctx, threads)
	}
	return ctx.Err()
}

// transposeOnThreads shares out the longer side.
func transposeOnThreads(threads int, to, from Matrix) {
	parallel.For(threads, max(from.Rows, from.Cols), blockRows, func(_, lo, hi int) {
		if from.Rows > from.Cols {
			Transpose(View(to, 0, lo, to.Rows, hi-lo), View(from, lo, 0, hi-lo, from.Cols))
		} else {
			Transpose(View(to, lo, 0, hi-lo, to.Cols), View(from, 0, lo, from.Rows, hi-lo))
		}
	})
}
