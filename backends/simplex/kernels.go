package simplex

import (
	"math"

	"github.com/hdc/hdc/internal/simd"
)

// fillGo sets row k of T to row k of g times column[k], and sums the rows.
func (t *tableau) fillGo(g []float64) {
	for first := 0; first < t.cols; first += simd.Width {
		strip := t.strip(first)
		clear(strip)
		for k := range t.rows {
			for l, v := range g[k*t.cols+first:][:min(simd.Width, t.cols-first)] {
				v = flush(v * t.column[k])
				strip[k][l] = v
				strip[t.rows][l] += v
			}
		}
	}
}

// eliminateGo takes column[i] times the scaled pivot row from each row i, with
// both the pivot's row and its column cleared first, and column[i]·step from
// each value.
func (t *tableau) eliminateGo(row, col int, inverse, step float64) {
	*t.entry(row, col) = 1
	for first := 0; first < t.cols; first += simd.Width {
		var pivotRow simd.Lanes
		strip := t.strip(first)
		for l, v := range strip[row] {
			pivotRow[l] = v * inverse
		}
		strip[row] = simd.Lanes{}
		for i := range strip {
			entries, rate := &strip[i], t.column[i]
			if l := uint(col - first); l < simd.Width {
				entries[l] = 0
			}
			for l := range entries {
				entries[l] = math.FMA(-rate, pivotRow[l], entries[l])
			}
		}
	}
	for i, rate := range t.column[:t.rows] {
		t.value[i] = math.FMA(-rate, step, t.value[i])
	}
}

// steepestColumnGo finds the first column of the largest positive slope, or −1.
func (t *tableau) steepestColumnGo() int {
	col, steepest := -1, 0.0
	for j := range t.cols {
		if slope := t.edge(j).slope; slope > steepest {
			col, steepest = j, slope
		}
	}
	return col
}

// blockingRowGo sets column to the rates at which the basic variables and their
// sums fall along col, and finds the first that reaches zero soonest, or −1.
func (t *tableau) blockingRowGo(col int, direction float64) int {
	row, soonest, strip := -1, math.Inf(1), t.strip(col)
	for i := range strip {
		rate := direction * strip[i][uint(col)%simd.Width]
		t.column[i] = rate
		if rate > 0 {
			if reach := (t.value[i] + slack) / rate; reach < soonest {
				row, soonest = i, reach
			}
		}
	}
	return row
}
