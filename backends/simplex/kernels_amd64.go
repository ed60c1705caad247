//go:build !purego

package simplex

import "github.com/hdc/hdc/internal/simd"

//go:generate go run ../../tools/kernelgen -out kernels_amd64.s backends/simplex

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

//go:noescape
func fillAVX2(t *tableau, g []float64)

//go:noescape
func eliminateAVX2(t *tableau, row, col int, inverse, step float64)

//go:noescape
func steepestColumnAVX2(t *tableau) int

//go:noescape
func blockingRowAVX2(t *tableau, top *float64, direction float64) int
