//go:build !purego

package simplex

import (
	"slices"

	"github.com/hdc/hdc/internal/simd"
	"github.com/hdc/hdc/model/conic"
)

//go:generate go run -C ../../tools ./kernelgen -out kernels_amd64.s backends/simplex

func (t *tableau) fill(g []float64) {
	if simd.AVX2 && len(g) > 0 {
		fillAVX2(t, g)
	} else {
		t.fillGo(g)
	}
}

func (t *tableau) eliminate(row, col int, inverse, step float64) {
	if simd.AVX2 {
		eliminateAVX2(t, row, col, inverse, step)
	} else {
		t.eliminateGo(row, col, inverse, step)
	}
}

func (t *tableau) steepestColumn() int {
	if simd.AVX2 && t.cols > 0 {
		return steepestColumnAVX2(t)
	}
	return t.steepestColumnGo()
}

func (t *tableau) blockingRow(col int, direction float64) int {
	if simd.AVX2 {
		return blockingRowAVX2(t, t.entry(0, col), direction)
	}
	return t.blockingRowGo(col, direction)
}

// mostStrideSide is the most rows or columns that strideAVX2 takes.
const mostStrideSide = 64

// stride makes up to most of the pivots that solve would make next, with the same bits, in
// one kernel. It stops before any step that is not an ordinary pivot. If that is because the
// budget runs out on the way, it gives the pivot's row and column as blocking leaves them; or else −1.
func (t *tableau) stride(q conic.Query, most int) (pivots, row, col int) {
	if !simd.AVX2 || min(t.rows, t.cols, most) <= 0 || max(t.rows, t.cols) > mostStrideSide {
		return 0, -1, -1
	}
	walked := len(t.path)
	t.path = slices.Grow(t.path, mostStrideSide)
	pivots, row, col = strideAVX2(t, t.path[walked:walked+min(most, mostStrideSide)], q.Budget, q.Price)
	t.path = t.path[:walked+pivots]
	if pivots > 0 {
		t.afterPivot()
	}
	return pivots, row, col
}

//go:noescape
func strideAVX2(t *tableau, path []vertex, budget, price float64) (pivots, row, col int)

//go:noescape
func fillAVX2(t *tableau, g []float64)

//go:noescape
func eliminateAVX2(t *tableau, row, col int, inverse, step float64)

//go:noescape
func steepestColumnAVX2(t *tableau) int

//go:noescape
func blockingRowAVX2(t *tableau, top *float64, direction float64) int
