package powers

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/parallel"
)

// rowsPerTask is how many rows a goroutine updates at a time.
const rowsPerTask = 8192

// block is a few columns that run through the rounds together, stored row by row.
type block struct {
	a            *sparse.Matrix
	lag, carry   []float64
	width        int
	threads      int
	now, earlier []float64
	parts        []size
}

func newBlock(a *sparse.Matrix, lag, carry []float64, width, threads int) *block {
	n := a.Size()
	return &block{
		a: a, lag: lag, carry: carry, width: width, threads: threads,
		now: memory.Make[float64](n * width), earlier: memory.Make[float64](n * width),
		parts: make([]size, parallel.Chunks(n, rowsPerTask)),
	}
}

// step runs one round.
func (b *block) step() size {
	if len(b.parts) == 1 {
		b.stepRows(0, 0, b.a.Size())
	} else {
		parallel.For(b.threads, b.a.Size(), rowsPerTask, b.stepRows)
	}
	b.now, b.earlier = b.earlier, b.now
	total := b.parts[0]
	for i := 1; i < len(b.parts); i++ {
		total.join(&b.parts[i])
	}
	return total
}

func (b *block) stepRows(_, lo, hi int) {
	r := rows{
		start: b.a.Start[lo : hi+1], col: b.a.Col, val: b.a.Val,
		now: b.now, own: b.now[lo*b.width:], next: b.earlier[lo*b.width:],
	}
	if b.lag != nil {
		r.lag = b.lag[lo:]
	}
	if b.carry != nil {
		r.carry = b.carry[lo:]
	}
	advance(&r, b.width, &b.parts[lo/rowsPerTask])
}

// hasStalled reports whether the last round left the state as it was.
func (b *block) hasStalled() bool {
	allowed := stallTol * vec.MaxAbs(b.now)
	for at, x := range b.now {
		if !(math.Abs(x-b.earlier[at]) <= allowed) {
			return false
		}
	}
	return true
}

// largestColumnNorm is maxⱼ Σᵢ|xᵢⱼ| of one of the block's states.
func (b *block) largestColumnNorm(state []float64) float64 {
	norms := make([]float64, b.width)
	for at := 0; at < len(state); at += b.width {
		vec.AddAbs(norms, state[at:at+b.width])
	}
	return vec.MaxAbs(norms)
}
