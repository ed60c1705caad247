package simplex

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/simd"
	"github.com/hdc/hdc/model/conic"
)

// breakpoint is where a basic variable changes sign along an edge.
type breakpoint struct {
	step float64
	loss float64 // by how much the objective falls more slowly beyond it
	row  int
}

// suitsLongSteps reports whether q has a price alone, and the fit so many rows that a
// walk would spend most of its pivots on residuals that only change sign.
func (t *tableau) suitsLongSteps(q conic.Query) bool {
	return math.IsInf(q.Budget, 1) && !q.LeastNorm && len(t.path) == 0 && t.rows >= leastTallRows && t.rows >= 2*t.cols
}

// solveByLongSteps minimises ‖r‖₁ + price·‖p‖₁ by the method of Barrodale and Roberts
// ("An improved algorithm for discrete l₁ linear approximation", 1973): a pivot passes
// all changes of sign up to the least objective on its line. It records no path, so the
// tableau must be loaded again afterwards.
func (t *tableau) solveByLongSteps(ctx context.Context, price float64, out *conic.FitSolution) (err error) {
	for ; out.Iterations < longStepLimit(t.cols) && err == nil; out.Iterations++ {
		col, direction, fall := t.fastestFall(price)
		if t.sumsUpdated && fall < recomputeBelow {
			t.recomputeSums()
			col, direction, fall = t.fastestFall(price)
		}
		if col < 0 {
			break
		}
		points := t.breakpoints(col, direction, price)
		if len(points) == 0 {
			break
		}
		last := weightedMedian(points, fall)
		t.pivot(points[last].row, col, direction, points[last].step)
		for _, passed := range points[:last] {
			t.negate(passed.row)
		}
		err = interrupted(ctx, out.Iterations, t.rows*t.cols)
	}
	t.readWeights(edge{}, 0, out.P)
	t.readMultipliers(price, out.Y)
	return err
}

// longStepLimit is far above the pivots needed, and ends a solve that ties have stalled.
func longStepLimit(cols int) int { return 30 + 10*cols }

// fastestFall finds the column along which the objective falls fastest, or −1.
func (t *tableau) fastestFall(price float64) (col int, direction, fall float64) {
	col, fall = -1, slack
	for j, isWeight := range t.colIsWeight[:t.cols] {
		residual, norm := t.sums(j)
		rate := residual + price*norm
		if net := math.Abs(rate) - unitCost(isWeight, price); net > fall {
			col, direction, fall = j, math.Copysign(1, rate), net
		}
	}
	return col, direction, fall
}

// unitCost is price for a weight, and 1 for a residual.
func unitCost(isWeight, price float64) float64 { return isWeight*price + (1 - isWeight) }

// breakpoints lists the basic variables that fall along a column, in no order.
func (t *tableau) breakpoints(col int, direction, price float64) []breakpoint {
	t.blockingRow(col, direction)
	t.points = t.points[:0]
	for i, rate := range t.column[:t.rows] {
		if rate > flushBelow {
			t.points = append(t.points, breakpoint{max(t.value[i], 0) / rate, 2 * rate * unitCost(t.rowIsWeight[i], price), i})
		}
	}
	return t.points
}

// weightedMedian finds the first point at which the losses add up to fall, or else the
// last. It moves the points before it to the front, by quickselect, and returns its index.
func weightedMedian(points []breakpoint, fall float64) int {
	lo, hi := 0, len(points)-1
	for lo < hi {
		split := partition(points, lo, hi)
		var loss float64
		for _, p := range points[lo : split+1] {
			loss += p.loss
		}
		if loss >= fall {
			hi = split
		} else {
			lo, fall = split+1, fall-loss
		}
	}
	return lo
}

// partition is Hoare's: no step from lo to split is above one from split+1 to hi.
func partition(points []breakpoint, lo, hi int) (split int) {
	middle := points[(lo+hi)/2].step
	for {
		for points[lo].step < middle {
			lo++
		}
		for points[hi].step > middle {
			hi--
		}
		if lo >= hi {
			return hi
		}
		points[lo], points[hi] = points[hi], points[lo]
		lo, hi = lo+1, hi-1
	}
}

// negate makes a row stand for the opposite of its variable.
func (t *tableau) negate(row int) {
	t.basic[row].sign, t.value[row] = -t.basic[row].sign, -t.value[row]
	for first := 0; first < t.cols; first += simd.Width {
		strip := t.strip(first)
		entries, sums := &strip[row], &strip[t.rows+int(t.rowIsWeight[row])]
		for l, v := range entries[:min(simd.Width, t.cols-first)] {
			entries[l], sums[l] = -v, sums[l]-2*v
		}
	}
}
