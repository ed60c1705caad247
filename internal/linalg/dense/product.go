package dense

import (
	"context"

	"github.com/hdc/hdc/internal/parallel"
)

// A product is cut as in Goto and van de Geijn (2008): a packed block of B stays
// in the second cache, and a band of A in the first.
const (
	blockDepth = 256 // the only size on which the bits depend
	blockCols  = 8 * tileCols
	blockRows  = 128 * tileRows

	packedRows   = 6 * tileRows // with fewer, packing the rows of B does not pay
	cachedSize   = 1 << 14      // nor does it if they span fewer entries than this
	threadedWork = 1 << 22      // the multiplications that repay waking a thread
)

// part says which entries of C a product must compute.
type part int

const (
	whole part = iota
	lower      // and it touches no others
	upper      // and it may spoil the others
)

// product is C += α·A·B, where A has depth columns.
type product struct {
	alpha float64
	a, b  operand
	c     Matrix
	depth int
	part  part
}

// run leaves C unfinished if ctx ends. The caller looks at ctx.Err.
func (p *product) run(ctx context.Context, threads int) {
	rows, cols := p.c.Rows, p.c.Cols
	if float64(rows)*float64(cols)*float64(p.depth) >= threadedWork {
		runBlocks(ctx, threads, *p)
	} else if rows > 0 {
		for j := 0; j < cols; j += blockCols {
			p.block(0, rows, j, min(j+blockCols, cols))
		}
	}
}

func runBlocks(ctx context.Context, threads int, p product) {
	rows, cols := p.c.Rows, p.c.Cols
	across, down := parallel.Chunks(cols, blockCols), parallel.Chunks(rows, blockRows)
	if workers := parallel.Workers(threads); workers > 1 {
		down = max(down, min(parallel.Chunks(3*workers, across), rows/packedRows))
	}
	height := tileRows * parallel.Chunks(rows, down*tileRows)
	parallel.For(threads, across*parallel.Chunks(rows, height), 1, func(_, task, _ int) {
		if ctx.Err() == nil {
			i, j := task/across*height, task%across*blockCols
			p.block(i, min(i+height, rows), j, min(j+blockCols, cols))
		}
	})
}

// block computes C's rows from top to bottom, in its columns from left to right.
func (p *product) block(top, bottom, left, right int) {
	switch p.part {
	case lower:
		top, right = max(top, left), min(right, bottom)
	case upper:
		bottom, left = min(bottom, right), max(left, top)
	}
	if top >= bottom || left >= right {
		return
	}
	var packed []float64
	if p.b.colStep != 1 || bottom-top >= packedRows && p.depth*p.b.rowStep > cachedSize {
		room, borrowed := borrow(&packings, blockDepth, blockCols+tileRows)
		defer packings.Put(borrowed)
		packed = room.Data
	}
	t := tile{alpha: p.alpha, cStep: p.c.Stride, bStep: p.b.rowStep}
	for k := 0; k < p.depth; k += blockDepth {
		t.depth = min(blockDepth, p.depth-k)
		b, perColumn := p.b.from(k, left).data, 1
		if packed != nil {
			packColumns(packed, p.b.from(k, left), t.depth, right-left)
			b, perColumn, t.bStep = packed, t.depth, tileCols
		}
		for i := top; i < bottom; i += tileRows {
			t.rows = min(tileRows, bottom-i)
			a := p.a.from(i, k)
			if packed != nil && a.colStep != 1 && t.rows == tileRows {
				a = packBand(packed[blockDepth*blockCols:], a, t.depth)
			}
			t.a, t.aRowStep, t.aColStep = &a.data[0], a.rowStep, a.colStep
			for j := left; j < right; j += tileCols {
				t.cols = min(tileCols, right-j)
				t.b, t.c = &b[(j-left)*perColumn], &p.c.Data[i*p.c.Stride+j]
				switch {
				case p.part == upper && j+t.cols <= i, p.part == lower && j >= i+t.rows:
					// The tile lies in the other triangle.
				case p.part == lower && j+t.cols > i+1:
					multiplyLower(t, View(p.c, i, j, t.rows, t.cols), i-j)
				default:
					multiply(&t)
				}
			}
		}
	}
}

// multiplyLower computes a tile c that the diagonal crosses at (0, shift).
func multiplyLower(t tile, c Matrix, shift int) {
	var sums [tileRows][tileCols]float64
	for i := max(0, -shift); i < t.rows; i++ {
		copy(sums[i][:min(t.cols, shift+i+1)], Row(c, i))
	}
	t.c, t.cStep, t.cols = &sums[0][0], tileCols, min(t.cols, shift+t.rows)
	multiply(&t)
	for i := max(0, -shift); i < t.rows; i++ {
		copy(Row(c, i), sums[i][:min(t.cols, shift+i+1)])
	}
}
