package dense

import "context"

// Invert overwrites L with both triangles of (LLᵀ)⁻¹. It works on a copy of L,
// and fails only if ctx ends.
func Invert(ctx context.Context, threads int, l Matrix) error {
	mustFit(l.Rows == l.Cols)
	u, borrowed := borrow(&copies, l.Rows, l.Rows)
	defer copies.Put(borrowed)
	Transpose(u, l)
	panel := Panel{U: u, Threads: threads}
	return panel.Invert(ctx, l)
}

// Invert extends the inverse over the panel. Z is square and as wide as the
// panel. Given both triangles of A⁻¹ in its block under U₂, Invert fills the
// rest. It fails only if ctx ends.
//
// It solves UZ = SU⁻ᵀ from the bottom up. That right-hand side is lower triangular
// with a known diagonal (Takahashi, Fagan and Chen, 1973).
func (p *Panel) Invert(ctx context.Context, z Matrix) error {
	mustFit(z.Rows == p.U.Cols && z.Cols == z.Rows)
	for i := range p.U.Rows {
		// The first touch of a large matrix's pages can take seconds.
		if i%blockCols == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		clear(Row(z, i))
	}
	if p.U.Rows < z.Rows {
		p.invertBeside(ctx, z, 0, p.U.Rows, z.Rows)
	}
	p.invertBlock(ctx, z, 0, p.U.Rows)
	return ctx.Err()
}

// invertBlock finds Z's diagonal block from lo to hi. Its upper triangle holds
// the right-hand side, to which the rows from hi on have contributed.
func (p *Panel) invertBlock(ctx context.Context, z Matrix, lo, hi int) {
	if hi-lo <= tileRows {
		p.invertRows(z, lo, hi)
	} else if ctx.Err() == nil {
		mid := lo + half(hi-lo)
		p.invertBlock(ctx, z, mid, hi)
		p.invertBeside(ctx, z, lo, mid, hi)
		p.invertBlock(ctx, z, lo, mid)
	}
}

// invertBeside goes from Z's diagonal block from mid to hi to the blocks above and
// beside it, back to lo, and updates the right-hand side in the corner between.
func (p *Panel) invertBeside(ctx context.Context, z Matrix, lo, mid, hi int) {
	if ctx.Err() != nil {
		return
	}
	u, rows, cols := plain(p.U), mid-lo, hi-mid
	above, beside := View(z, lo, mid, rows, cols), View(z, mid, lo, cols, rows)
	update := product{-1, u.from(lo, mid), plain(z).from(mid, mid), above, cols, whole}
	update.run(ctx, p.Threads)
	backward(ctx, p.Threads, u.from(lo, lo), above)
	Transpose(beside, above)
	update = product{-1, u.from(lo, mid), plain(beside), View(z, lo, lo, rows, rows), cols, upper}
	update.run(ctx, p.Threads)
}

func (p *Panel) invertRows(z Matrix, lo, hi int) {
	for i := hi - 1; i >= lo; i-- {
		u, row := Row(p.U, i)[:hi], Row(z, i)[:hi]
		reciprocal := 1 / u[i]
		diagonal := row[i] + sign(p.Signs, i)*reciprocal
		for j := i + 1; j < hi; j++ {
			sum, other := row[j], Row(z, j)[:hi]
			for k := i + 1; k < hi; k++ {
				sum -= u[k] * other[k]
			}
			sum *= reciprocal
			row[j], other[i] = sum, sum
			diagonal -= u[j] * sum
		}
		row[i] = diagonal * reciprocal
	}
}
