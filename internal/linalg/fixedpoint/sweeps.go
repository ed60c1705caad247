package fixedpoint

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/parallel"
)

const (
	// Below leastSweptSize rows, a factorisation costs next to nothing.
	leastSweptSize = 2048
	// BiCGSTAB on one system costs about as much as sweepsPerSystem sweeps on a block of them.
	sweepsPerSystem = 110
	// Rows come to rest in runs of runRows, which then take part only in every
	// restingSweeps-th sweep.
	runRows, restingSweeps = 32, 4
)

// gaussSeidel sweeps over a block of systems at once. It converges if ‖A‖∞ < 1, and
// needs no components, no factors and no inner products.
type gaussSeidel struct {
	a       *sparse.Matrix
	inverse []float64 // 1/(1 − aᵢᵢ)
	sweeps  float64   // about how many reach wantedError
	b, x    []float64 // row by row
}

// sweepIfCheaper improves the guesses by Gauss–Seidel sweeps where ‖A‖∞ promises that few
// are needed. It reports whether every row of every system is then within wantedError.
func sweepIfCheaper(ctx context.Context, a *sparse.Matrix, systems []System) bool {
	if a.Size() < leastSweptSize || slices.ContainsFunc(systems, System.mayOverflow) {
		return false
	}
	norm := a.NormInf()
	// A sweep does about as much as two rounds of x ← Ax + b.
	sweeps := max(restingSweeps, math.Log(wantedError)/math.Log(norm)/2)
	if !(norm < 1) || sweeps > float64(sweepsPerSystem*min(len(systems), wide)) {
		return false
	}
	g := gaussSeidel{a: a, inverse: inversePivots(a), sweeps: sweeps}
	solved := true
	for block := range slices.Chunk(systems, wide) {
		solved = g.solve(ctx, block) && solved
	}
	return solved
}

func (s System) mayOverflow() bool {
	return !(vec.MaxAbs(s.B) < largestSwept && vec.MaxAbs(s.X) < largestSwept)
}

func inversePivots(a *sparse.Matrix) []float64 {
	inverse := make([]float64, a.Size())
	for i := range inverse {
		inverse[i] = 1 / a.Pivot(i)
	}
	return inverse
}

func (g *gaussSeidel) solve(ctx context.Context, systems []System) bool {
	n, width := g.a.Size(), wide
	if len(systems) <= narrow {
		width = narrow
	}
	if len(g.x) != n*width {
		g.b, g.x = memory.Make[float64](n*width), memory.Make[float64](n*width)
	} else {
		clear(g.b)
		clear(g.x)
	}
	for i := range n {
		for c, s := range systems {
			g.b[i*width+c], g.x[i*width+c] = s.B[i], s.X[i]
		}
	}
	solved := g.sweepUntilAtRest(ctx, width)
	for i := range n {
		for c, s := range systems {
			s.X[i] = g.x[i*width+c]
		}
	}
	return solved
}

// sweepUntilAtRest reports whether a sweep over all rows has found none to correct.
func (g *gaussSeidel) sweepUntilAtRest(ctx context.Context, width int) bool {
	n := g.a.Size()
	moved := make([]bool, parallel.Chunks(n, runRows))
	budget := int(2 * g.sweeps * float64(len(moved)))
	anyMoved := false
	for sweep := 0; budget > 0 && ctx.Err() == nil; sweep++ {
		all := !anyMoved || sweep%restingSweeps == 0
		anyMoved = false
		for run := range moved {
			if all || moved[run] {
				moved[run] = g.correctRows(run*runRows, min(n, (run+1)*runRows), width)
				anyMoved = anyMoved || moved[run]
				budget--
			}
		}
		if all && !anyMoved {
			return true
		}
	}
	return false
}

func (g *gaussSeidel) correctRows(lo, hi, width int) (moved bool) {
	r := rows{
		start: g.a.Start[lo : hi+1], col: g.a.Col, val: g.a.Val, inverse: g.inverse[lo:],
		x: g.x, own: g.x[lo*width:], b: g.b[lo*width:],
	}
	return correct(&r, width)
}
