package simplex

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// preciseTableau is a tableau in twice the precision. It walks once, from p = 0.
// The values are stored as one more column of T, and the two sums as two more rows.
type preciseTableau struct {
	basis
	rows, cols int
	t          []double
}

type preciseEdge struct {
	col          int
	direction    float64
	spend, slope double
}

// load copies a tableau that stands at p = 0.
func (t *preciseTableau) load(from *tableau) {
	t.rows, t.cols = from.rows, from.cols
	t.basic = append(t.basic[:0], from.basic...)
	t.nonbasic = append(t.nonbasic[:0], from.nonbasic...)
	t.rowIsWeight = append(t.rowIsWeight[:0], from.rowIsWeight...)
	t.colIsWeight = append(t.colIsWeight[:0], from.colIsWeight[:t.cols]...)
	t.t = vec.Resize(t.t, (t.rows+2)*(t.cols+1))
	for i, value := range from.value[:t.rows] {
		row := t.row(i)
		for j := range t.cols {
			row[j] = widen(*from.entry(i, j))
		}
		row[t.cols] = widen(value).add(widen(perturbation * (1 + goldenFraction(i)) / float64(t.rows)))
	}
	t.sum()
}

// goldenFraction is the fractional part of (i+1)²φ: numbers in [0, 1) that differ
// from row to row with no linear pattern, and are the same in every run.
func goldenFraction(i int) float64 {
	_, fraction := math.Modf(float64((i+1)*(i+1)) * math.Phi)
	return fraction
}

func (t *preciseTableau) row(i int) []double    { return t.t[i*(t.cols+1):][:t.cols+1] }
func (t *preciseTableau) residualRow() []double { return t.row(t.rows) }
func (t *preciseTableau) normRow() []double     { return t.row(t.rows + 1) }

func (t *preciseTableau) sum() {
	clear(t.t[t.rows*(t.cols+1):])
	for i, isWeight := range t.rowIsWeight {
		total := t.row(t.rows + int(isWeight))
		for j, v := range t.row(i) {
			total[j] = total[j].add(v)
		}
	}
}

func (t *preciseTableau) solve(ctx context.Context, q conic.Query, out *conic.FitSolution) error {
	for limit := 5 * pivotLimit(t.rows, t.cols); ; out.Iterations++ {
		if q.Price == 0 && t.residualRow()[t.cols].hi <= solvedResidual {
			t.readWeights(preciseEdge{}, double{}, out.P)
			return nil
		}
		e := t.steepest()
		if e.slope.hi <= q.Price {
			t.readWeights(preciseEdge{}, double{}, out.P)
			t.readMultipliers(widen(q.Price), out.Y)
			return nil
		}
		row, step := t.blocking(e)
		norm := t.normRow()[t.cols]
		spent := widen(q.Budget).less(norm.add(step.mul(e.spend)))
		if spent {
			step = widen(q.Budget).sub(norm).div(e.spend)
		}
		if err := interrupted(ctx, out.Iterations, 8*len(t.t)); spent || row < 0 || out.Iterations >= limit || err != nil {
			t.readWeights(e, step, out.P)
			t.readMultipliers(e.slope, out.Y)
			return err
		}
		t.pivot(row, e)
	}
}

func (t *preciseTableau) steepest() preciseEdge {
	var best preciseEdge
	for j, isWeight := range t.colIsWeight {
		a := t.residualRow()[j]
		direction := math.Copysign(1, a.hi)
		gain := a.signed(direction).sub(widen(1 - isWeight + slack))
		spend := widen(isWeight).sub(t.normRow()[j].signed(direction))
		if spend.hi < leastSpend {
			spend = widen(leastSpend)
		}
		if slope := gain.div(spend); best.slope.less(slope) {
			best = preciseEdge{j, direction, spend, slope}
		}
	}
	return best
}

func (t *preciseTableau) blocking(e preciseEdge) (row int, step double) {
	row = -1
	var nearest double
	for i := range t.rows {
		rate, value := t.row(i)[e.col].signed(e.direction), t.row(i)[t.cols]
		if rate.hi < flushBelow {
			continue
		}
		if reach := value.add(widen(preciseSlack)).div(rate); row < 0 || reach.less(nearest) {
			row, nearest, step = i, reach, value.div(rate)
		}
	}
	if step.hi < 0 {
		step = double{}
	}
	return row, step
}

func (t *preciseTableau) pivot(row int, e preciseEdge) {
	pivotRow := t.row(row)
	if pivotRow[t.cols].hi < 0 {
		pivotRow[t.cols] = double{}
	}
	inverse := widen(e.direction).div(pivotRow[e.col])
	pivotRow[e.col] = widen(1)
	for j, v := range pivotRow {
		pivotRow[j] = v.mul(inverse)
	}
	for i := range t.rows {
		other := t.row(i)
		rate := other[e.col].signed(e.direction)
		if i == row || rate.hi == 0 {
			continue
		}
		other[e.col] = double{}
		for j, v := range pivotRow {
			other[j] = other[j].sub(rate.mul(v))
		}
	}
	t.swap(row, e.col, e.direction)
	t.sum()
}

func (t *preciseTableau) readWeights(e preciseEdge, step double, p []float64) {
	move := step.signed(e.direction)
	for i, l := range t.basic {
		if row := t.row(i); t.rowIsWeight[i] == 1 {
			p[l.index] = float64(l.sign) * row[t.cols].sub(move.mul(row[e.col])).hi
		}
	}
	if move.hi != 0 && t.colIsWeight[e.col] == 1 {
		l := t.nonbasic[e.col]
		p[l.index] = float64(l.sign) * move.hi
	}
}

func (t *preciseTableau) readMultipliers(slope double, y []float64) {
	for i, l := range t.basic {
		if t.rowIsWeight[i] == 0 {
			y[l.index] = float64(l.sign)
		}
	}
	for j, l := range t.nonbasic {
		if t.colIsWeight[j] == 0 {
			y[l.index] = float64(l.sign) * t.residualRow()[j].add(slope.mul(t.normRow()[j])).hi
		}
	}
}
