package simplex

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/simd"
	"github.com/hdc/hdc/model/conic"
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
//
// Below T stand two more rows: the sum of its rows of basic residuals, and that
// of its rows of basic weights. It is stored in strips of simd.Width columns, and
// the slices of numbers are padded to whole lanes: value with +Inf, which never
// blocks, and colIsWeight with 0, which never enters.
type tableau struct {
	basis
	rows, cols int
	height     int          // rows + 2
	strips     []simd.Lanes // strip after strip, each from its top row down
	value      []float64
	column     []float64 // the entering column, signed by its direction

	residual, norm float64 // the two sums of value
	sumsUpdated    bool    // whether pivots have updated the sums since they were added up

	path   []vertex     // the way back to p = 0
	points []breakpoint // storage for long steps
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
	t.resize(f.Rows, f.Cols)
	for j := range t.nonbasic {
		t.nonbasic[j], t.colIsWeight[j] = label{int32(j), 1}, 1
	}
	residual := 0.0
	for k, w := range f.W {
		sign, value := math.Copysign(1, w), flush(math.Abs(w)*wScale)
		t.basic[k], t.rowIsWeight[k] = label{int32(k), float32(sign)}, 0
		t.value[k], t.column[k] = value, sign*gScale
		residual += value
	}
	t.residual, t.norm, t.sumsUpdated, t.path = residual, 0, false, t.path[:0]
	t.fill(f.G)
}

func (t *tableau) resize(rows, cols int) {
	height, width := simd.Padded(rows+2), simd.Padded(cols)
	t.rows, t.cols, t.height = rows, cols, rows+2
	// The ratio test reads whole lanes of rows, and so past the last strip.
	t.strips = vec.Resize(t.strips, width/simd.Width*t.height+simd.Width)
	t.basic, t.rowIsWeight = vec.Resize(t.basic, rows), vec.Resize(t.rowIsWeight, rows)
	t.value, t.column = vec.Resize(t.value, height+simd.Width), vec.Resize(t.column, height)
	t.nonbasic, t.colIsWeight = vec.Resize(t.nonbasic, cols), vec.Resize(t.colIsWeight, cols+simd.Width)
	inf := math.Inf(1)
	*(*simd.Lanes)(t.value[rows:]) = simd.Lanes{inf, inf, inf, inf, inf, inf, inf, inf}
	*(*simd.Lanes)(t.colIsWeight[cols:]) = simd.Lanes{}
}

func flush(v float64) float64 {
	if math.Abs(v) < flushBelow {
		return 0
	}
	return v
}

// strip returns the strip that holds a column.
func (t *tableau) strip(col int) []simd.Lanes { return t.strips[col/simd.Width*t.height:][:t.height] }

func (t *tableau) entry(row, col int) *float64 {
	return &t.strips[int(uint(col)/simd.Width)*t.height+row][uint(col)%simd.Width]
}

// sums gives a column's sums over basic residuals and over basic weights.
func (t *tableau) sums(col int) (residual, norm float64) {
	return *t.entry(t.rows, col), *t.entry(t.rows+1, col)
}

// recomputeSums recomputes the sums from the rows.
func (t *tableau) recomputeSums() {
	for first := 0; first < t.cols; first += simd.Width {
		strip := t.strip(first)
		clear(strip[t.rows:])
		for i, isWeight := range t.rowIsWeight {
			addLanes(&strip[t.rows+int(isWeight)], &strip[i])
		}
	}
	t.recomputeValueSums()
	t.sumsUpdated = false
}

// addLanes is written out, since the compiler unrolls no loops.
func addLanes(s, v *simd.Lanes) {
	s[0], s[1], s[2], s[3] = s[0]+v[0], s[1]+v[1], s[2]+v[2], s[3]+v[3]
	s[4], s[5], s[6], s[7] = s[4]+v[4], s[5]+v[5], s[6]+v[6], s[7]+v[7]
}

func (t *tableau) recomputeValueSums() {
	var residual, norm float64
	for i, isWeight := range t.rowIsWeight {
		residual, norm = residual+(1-isWeight)*t.value[i], norm+isWeight*t.value[i]
	}
	t.residual, t.norm = residual, norm
}

// edge follows a column in the direction that lowers the residual.
func (t *tableau) edge(col int) edge {
	residual, norm := t.sums(col)
	direction, isWeight := math.Copysign(1, residual), t.colIsWeight[col]
	spend := isWeight - direction*norm
	if spend < leastSpend {
		spend = leastSpend
	}
	return edge{col, direction, spend, (math.Abs(residual) - (1 - isWeight) - slack) / spend}
}

// steepest finds the edge that removes the most residual per unit of ‖p‖₁. Its
// slope is zero if none removes any.
func (t *tableau) steepest() (e edge) {
	if col := t.steepestColumn(); col >= 0 {
		e = t.edge(col)
	}
	if t.sumsUpdated && (e.slope*e.spend < recomputeBelow || e.spend < recomputeBelow) {
		t.recomputeSums()
		return t.steepest()
	}
	return e
}

// blocking finds the basic variable that reaches zero first along e, and the
// step at which it does. The row is negative if there is none.
func (t *tableau) blocking(e edge) (row int, step float64) {
	row = t.blockingRow(e.col, e.direction)
	return row, t.stepTo(row)
}

// stepTo is the step along column at which row's variable is zero.
func (t *tableau) stepTo(row int) float64 {
	if row < 0 || t.value[row] <= 0 {
		return 0
	}
	return t.value[row] / t.column[row]
}

// pivot steps along column col, which blockingRow has just seen, until row's
// variable is zero, and swaps the two.
func (t *tableau) pivot(row, col int, direction, step float64) {
	inverse, left, entered := 1/t.column[row], t.rowIsWeight[row], t.colIsWeight[col]
	// With these rates the pivot's row and the sums are updated like any other row.
	residualRate, normRate := t.column[t.rows]-(1-entered), t.column[t.rows+1]-entered
	t.column[row], t.value[row] = -1, 0
	t.column[t.rows], t.column[t.rows+1] = residualRate, normRate
	t.eliminate(row, col, inverse, step)
	*t.entry(t.rows, col) += 1 - left
	*t.entry(t.rows+1, col) += left
	t.swap(row, col, direction)
	t.residual, t.norm = t.residual-residualRate*step, t.norm-normRate*step
	t.afterPivot()
}

// afterPivot adds up the values afresh, if rounding errors may be all that is left of their sum.
func (t *tableau) afterPivot() {
	t.sumsUpdated = true
	if t.residual < recomputeBelow {
		t.recomputeValueSums()
	}
}
