package simplex

import (
	"math"

	"github.com/hdc/hdc/internal/vec"
	"github.com/hdc/hdc/model/conic"
)

// The tolerances apply to a fit scaled to entries of about 1.
const (
	// slack is how far a basic variable or a reduced cost may have the wrong
	// sign. Both ratio tests add it, and so prefer large pivots among ties.
	slack = 0x1p-46
	// solvedResidual counts as zero: lowering it would spend budget on rounding.
	solvedResidual = 0x1p-41
	// leastSpend stands in for a spend that is not positive, so that a direction
	// that gains for nothing is taken first.
	leastSpend = 0x1p-500
	// flushed entries are dropped on loading, lest their products be subnormal.
	flushed = 0x1p-200
)

// label names ±pⱼ or ±rₖ, where r = w − Gp.
type label struct {
	index int32 // j or k
	sign  float32
}

// basis says which variable each row and column of a tableau stands for.
type basis struct {
	basic, nonbasic []label
	// 1 where the variable is a weight pⱼ, and 0 where it is a residual rₖ.
	rowIsWeight, colIsWeight []float64
}

// swap makes direction·(column col's variable) basic in row.
func (b *basis) swap(row, col int, direction float64) {
	entering := b.nonbasic[col]
	entering.sign *= float32(direction)
	b.nonbasic[col], b.basic[row] = b.basic[row], entering
	b.colIsWeight[col], b.rowIsWeight[row] = b.rowIsWeight[row], b.colIsWeight[col]
}

// tableau expresses the basic variables as value − T·(nonbasic variables). The
// signs in the labels keep value ≥ 0, so no variable is split in two. Nonbasic
// variables rest at zero and may move either way.
type tableau struct {
	basis
	rows, cols int
	t          []float64 // rows×cols, row by row
	value      []float64

	// Sums of value and of T's rows, over basic residuals and over basic weights.
	residual, norm       float64
	residualRow, normRow []float64

	trail []vertex // the way back to p = 0
}

// vertex records a pivot, and the slope of the edge that led to it.
type vertex struct {
	row, col int32
	slope    float64
}

// edge is a direction out of a vertex.
type edge struct {
	col       int
	direction float64 // ±1
	spend     float64 // ‖p‖₁ added per unit step
	slope     float64 // residual removed per unit of ‖p‖₁
}

// load starts at p = 0, where the residuals are basic.
func (t *tableau) load(f *conic.Fit, gScale, wScale float64) {
	n, d := f.Rows, f.Cols
	t.rows, t.cols, t.trail = n, d, t.trail[:0]
	t.t, t.value = vec.Resize(t.t, n*d), vec.Resize(t.value, n)
	t.basic, t.rowIsWeight = vec.Resize(t.basic, n), vec.Zeros(t.rowIsWeight, n)
	t.nonbasic, t.colIsWeight = vec.Resize(t.nonbasic, d), vec.Resize(t.colIsWeight, d)
	for j := range d {
		t.nonbasic[j], t.colIsWeight[j] = label{int32(j), 1}, 1
	}
	for k, w := range f.W {
		sign := math.Copysign(1, w)
		t.basic[k], t.value[k] = label{int32(k), float32(sign)}, flush(math.Abs(w)*wScale)
		row := t.row(k)
		for j, g := range f.G[k*d:][:len(row)] {
			row[j] = flush(g * (sign * gScale))
		}
	}
	t.residualRow, t.normRow = vec.Resize(t.residualRow, d), vec.Resize(t.normRow, d)
	t.sum()
}

func flush(v float64) float64 {
	if math.Abs(v) < flushed {
		return 0
	}
	return v
}

func (t *tableau) row(i int) []float64 { return t.t[i*t.cols:][:t.cols] }

// sum recomputes the sums from the rows, so that they never drift.
func (t *tableau) sum() {
	clear(t.residualRow)
	clear(t.normRow)
	t.residual, t.norm = 0, 0
	for i, isWeight := range t.rowIsWeight {
		total := t.residualRow
		if isWeight == 1 {
			total = t.normRow
			t.norm += t.value[i]
		} else {
			t.residual += t.value[i]
		}
		for j, v := range t.row(i)[:len(total)] {
			total[j] += v
		}
	}
}

// steepest finds the edge that removes the most residual per unit of ‖p‖₁. Its
// slope is zero if none removes any.
func (t *tableau) steepest() edge {
	var best edge
	for j, a := range t.residualRow {
		gain := math.Abs(a) - (1 - t.colIsWeight[j]) - slack
		direction := math.Copysign(1, a)
		spend := t.colIsWeight[j] - direction*t.normRow[j]
		if spend < leastSpend {
			spend = leastSpend
		}
		if gain > best.slope*spend {
			best = edge{j, direction, spend, gain / spend}
		}
	}
	return best
}

// blocking finds the basic variable that reaches zero first along e, and the
// step at which it does. The row is negative if there is none.
func (t *tableau) blocking(e edge) (row int, step float64) {
	row, room, rate := -1, 1.0, 0.0
	for i, value := range t.value {
		if r := e.direction * t.t[i*t.cols+e.col]; r > 0 && (value+slack)*rate < room*r {
			row, room, rate = i, value+slack, r
		}
	}
	if row < 0 {
		return row, 0
	}
	return row, max(t.value[row], 0) / rate
}

// pivot steps along column col until row's variable is zero, and swaps the two.
func (t *tableau) pivot(row, col int, direction, step float64) {
	pivotRow := t.row(row)
	inverse := 1 / (direction * pivotRow[col])
	pivotRow[col] = 1
	for j := range pivotRow {
		pivotRow[j] *= inverse
	}
	for i := range t.value {
		other := t.row(i)[:len(pivotRow)]
		rate := direction * other[col]
		if i == row || rate == 0 {
			continue
		}
		other[col] = 0
		for j, v := range pivotRow {
			other[j] -= rate * v
		}
		t.value[i] -= rate * step
	}
	t.value[row] = step
	t.swap(row, col, direction)
	t.sum()
}
