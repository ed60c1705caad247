package simplex

import (
	"context"

	"github.com/hdc/hdc/model/conic"
)

// entriesPerPoll is how much of a tableau is updated between looks at the context.
const entriesPerPoll = 1 << 20

// pivotLimit is far above what a walk needs, and ends one that cycles.
func pivotLimit(rows, cols int) int { return 100 + 20*rows + 20*rows*min(rows, cols, 10) }

// interrupted polls ctx about once per entriesPerPoll entries updated.
func interrupted(ctx context.Context, pivots, entries int) error {
	if (pivots+1)*entries/entriesPerPoll != pivots*entries/entriesPerPoll {
		return ctx.Err()
	}
	return nil
}

// nextPoll is the first count of pivots, from this one on, at which interrupted polls.
func nextPoll(pivots, entries int) int {
	return ((pivots*entries/entriesPerPoll+1)*entriesPerPoll - 1) / max(entries, 1)
}

// fasterFromStart reports whether q's optimum lies nearer to p = 0 than to the
// present vertex.
func (t *tableau) fasterFromStart(q conic.Query) bool {
	return len(t.path) > 0 && (q.Budget < t.norm/2 || q.Price > t.path[len(t.path)/2].slope)
}

// solve walks to the optimum of q and writes it to out, which must be zero.
func (t *tableau) solve(ctx context.Context, q conic.Query, out *conic.FitSolution) (err error) {
	out.Iterations = t.backtrack(q)
	for limit := pivotLimit(t.rows, t.cols); ; out.Iterations++ {
		pivots, row, col := t.stride(q, min(limit, nextPoll(out.Iterations, t.rows*t.cols))-out.Iterations)
		out.Iterations += pivots
		if row >= 0 {
			t.stopAlong(t.edge(col), t.stepTo(row), q, out)
			return nil
		}
		if q.Price == 0 && t.residual <= solvedResidual {
			t.readWeights(edge{}, 0, out.P)
			return nil // y = 0 proves it
		}
		e := t.steepest()
		if e.slope <= q.Price {
			t.readWeights(edge{}, 0, out.P)
			t.readMultipliers(q.Price, out.Y)
			return nil
		}
		row, step := t.blocking(e)
		err = interrupted(ctx, out.Iterations, t.rows*t.cols)
		if row < 0 || step*e.spend > q.Budget-t.norm || out.Iterations >= limit || err != nil {
			t.stopAlong(e, step, q, out)
			return err
		}
		t.pivot(row, e.col, e.direction, step)
		t.path = append(t.path, vertex{int32(row), int32(e.col), e.slope})
	}
}

// stopAlong gives the answer at a step along e, or where the budget runs out before it.
func (t *tableau) stopAlong(e edge, step float64, q conic.Query, out *conic.FitSolution) {
	t.readWeights(e, min(step, max(q.Budget-t.norm, 0)/e.spend), out.P)
	t.readMultipliers(e.unbiasedSlope(), out.Y)
}

// unbiasedSlope takes the slack back out of the slope, where that is too small
// a change to put another column's reduced cost out of bounds.
func (e edge) unbiasedSlope() float64 {
	if e.spend < minUnbiasedSpend {
		return e.slope
	}
	return e.slope + slack/e.spend
}

// backtrack undoes the pivots that lie beyond q's optimum, and counts them.
func (t *tableau) backtrack(q conic.Query) (pivots int) {
	for ; len(t.path) > 0; pivots++ {
		last := t.path[len(t.path)-1]
		if t.norm <= q.Budget && last.slope > q.Price {
			break
		}
		row, col := int(last.row), int(last.col)
		t.blockingRow(col, 1)
		t.pivot(row, col, 1, t.value[row]/t.column[row])
		t.path = t.path[:len(t.path)-1]
	}
	return pivots
}

// readWeights gives p at a step along e, which blocking has just seen.
func (t *tableau) readWeights(e edge, step float64, p []float64) {
	move := e.direction * step
	for i, l := range t.basic {
		if t.rowIsWeight[i] == 0 {
			continue
		}
		value := t.value[i]
		if move != 0 {
			value -= step * t.column[i]
		}
		if value > 0 {
			p[l.index] = float64(l.sign) * value
		}
	}
	if move != 0 && t.colIsWeight[e.col] == 1 {
		l := t.nonbasic[e.col]
		p[l.index] = float64(l.sign) * move
	}
}

// readMultipliers gives the y that proves the basis optimal for ‖r‖₁ + slope·‖p‖₁:
// the sign of a basic residual, and the reduced cost of one that rests at zero.
func (t *tableau) readMultipliers(slope float64, y []float64) {
	for i, l := range t.basic {
		if t.rowIsWeight[i] == 0 {
			y[l.index] = float64(l.sign)
		}
	}
	for j, l := range t.nonbasic {
		if t.colIsWeight[j] == 0 {
			residual, norm := t.sums(j)
			y[l.index] = float64(l.sign) * (residual + slope*norm)
		}
	}
}
