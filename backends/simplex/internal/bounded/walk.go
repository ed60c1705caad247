package bounded

import (
	"context"
	"math"
)

// walk is one run of the simplex method on a tableau.
type walk struct {
	tableau
	slack         float64 // how far a value or a rate may have the wrong sign
	pivots, limit int
}

// totals gives the residual and the norm at the present point.
func (w *walk) totals() (sum rates) {
	for i := range w.variables {
		v := &w.variables[i]
		sum.residual += v.residual * math.Abs(v.value)
		sum.norm += v.norm * math.Abs(v.value)
	}
	return sum
}

// edges gives the two ways along a column.
func (w *walk) edges(col int, residual, norm float64) (up, down edge) {
	own := &w.nonbasic[col]
	return edge{col, 1, rates{own.up.residual + residual, own.up.norm + norm}}, edge{col, -1, rates{own.down.residual - residual, own.down.norm - norm}}
}

// descend minimises a·residual + b·norm, by Dantzig's rule.
func (w *walk) descend(ctx context.Context, a, b float64) {
	for ; w.mayGoOn(ctx); w.pivots++ {
		best, fastest := edge{col: -1}, -w.slack*max(a, b)
		residual, norm := w.sums()
		for j := range w.nonbasic {
			up, down := w.edges(j, residual[j], norm[j])
			// A barred way has the rate +Inf, or NaN where a is 0, and is never taken.
			if rate := a*up.residual + b*up.norm; rate < fastest {
				best, fastest = up, rate
			}
			if rate := a*down.residual + b*down.norm; rate < fastest {
				best, fastest = down, rate
			}
		}
		if best.col < 0 {
			return
		}
		row, step := w.blocking(best, w.slack)
		if math.IsInf(step, 1) {
			return // only rounding can make a way endless
		}
		w.follow(best, row, step)
	}
}

// steepest finds the edge that removes the most residual per unit of the norm, and that slope.
func (w *walk) steepest() (best edge, slope float64) {
	best.col = -1
	residual, norm := w.sums()
	for j, sum := range residual {
		own := &w.nonbasic[j]
		e := edge{j, 1, rates{own.up.residual + sum, own.up.norm + norm[j]}}
		if own.down.residual-sum < e.residual {
			e.direction, e.rates = -1, rates{own.down.residual - sum, own.down.norm - norm[j]}
		}
		gain, spend := -e.residual-w.slack, e.norm
		if spend < leastSpend {
			e.norm, spend = 0, leastSpend
		}
		if gain > slope*spend {
			best, slope = e, gain/spend
		}
	}
	return best, slope
}

// spend goes from the least norm along the optima of growing budgets, until the budget runs
// out or the slope is down to the price. It returns the multiplier of the norm there, and
// whether no residual is left.
func (w *walk) spend(ctx context.Context, budget, price float64) (multiplier float64, solved bool) {
	for at := w.totals(); ; w.pivots++ {
		if price == 0 && at.residual <= solvedResidual {
			return 0, true
		}
		e, slope := w.steepest()
		if slope <= price {
			return price, false
		}
		row, step := w.blocking(e, w.slack)
		if left := max(budget-at.norm, 0); e.norm > 0 && step*e.norm > left {
			w.move(e, left/e.norm)
			return slope, false
		}
		if math.IsInf(step, 1) || !w.mayGoOn(ctx) {
			return slope, false
		}
		w.follow(e, row, step)
		at = rates{at.residual + step*e.residual, at.norm + step*e.norm}
	}
}

func (w *walk) mayGoOn(ctx context.Context) bool {
	return w.pivots < w.limit && (w.pivots%pivotsPerPoll != pivotsPerPoll-1 || ctx.Err() == nil)
}
