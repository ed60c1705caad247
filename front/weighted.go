package front

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Below lowPrice·‖W‖, a price that the backend cannot certify ends a search
// rather than failing it.
const lowPrice = 2e-5

// weighted designs in the weighted norm, by moving the price on gain.
type weighted struct {
	*run
	*layout
	fits      *bySensor
	rowNorms  []float64 // of W
	idle      *candidate
	floors    []line  // cost ≥ intercept − slope·gain, from each price
	strays    []int   // the sensors with a target that no anchor can reach
	shortened float64 // the price that did so, or 0
}

// candidate is a set of weights, measured.
type candidate struct {
	weights *model.Weights
	bounds  *model.SensorBounds
	model.Performance
	price float64 // at which the weights are optimal, or 0
	gap   float64
	// The largest and the mean error of the sensors that an anchor reaches. Goals
	// go by these, so that strays do not stop the rest from getting good weights.
	served, mean float64
}

func (r *run) newWeighted(ctx context.Context) (w *weighted, err error) {
	w = &weighted{run: r, layout: newLayout(r.problem.Network), fits: r.parts.(*bySensor), rowNorms: make([]float64, r.problem.Sensors())}
	weights := model.NewWeights(r.problem.Network)
	var zeros []float64
	for i := range w.rowNorms {
		if w.rowNorms[i] = r.Norms.Residual.Of(r.problem.TargetRow(i)); !w.reached[i] && w.rowNorms[i] > r.noise {
			w.strays = append(w.strays, i)
		}
		zeros = vec.Zeros(zeros, len(heardSensors(r.problem.Network, i))+1)
		r.problem.ApplyFit(weights, i, zeros)
	}
	if w.idle, err = w.measure(ctx, weights); err == nil {
		w.idle.price = r.unit // no link is worth that much
	}
	return w, err
}

// measure runs to its end even if ctx has, so that a stopped design is certified too.
func (w *weighted) measure(ctx context.Context, weights *model.Weights) (*candidate, error) {
	bounds, err := w.problem.SensorBounds(context.WithoutCancel(ctx), weights, w.Norms.Residual)
	if err != nil {
		return nil, err
	}
	c := &candidate{weights: weights, bounds: bounds, Performance: bounds.Performance()}
	for i, e := range bounds.ErrorBounds {
		if w.reached[i] {
			c.served, c.mean = max(c.served, e), c.mean+e/float64(len(w.reached))
		}
	}
	return c, nil
}

// visit finds the optimum at a price, warm from another.
func (w *weighted) visit(ctx context.Context, from *candidate, price float64) (*candidate, error) {
	if w.Cold {
		from = w.idle
	}
	p := w.newPolicy(from, price)
	converged, err := p.converge(ctx)
	if failure(ctx, err) != nil && !errors.Is(err, sparse.ErrDiverges) {
		return nil, err
	}
	w.stopped = w.stopped || !converged && ctx.Err() != nil
	c, err := w.measure(ctx, p.weights)
	if err != nil {
		return nil, err
	}
	if !vec.Finite(c.Gain) { // the price is lost in rounding
		*c = *from
		converged = false
	}
	if c.price, c.gap = price, c.Cost+price*(c.Gain-1); converged {
		c.gap = slices.Max(p.gaps)
		w.floors = append(w.floors, line{intercept: p.floor(), slope: price})
	}
	return c, nil
}

// descend divides the price by ratio again and again, and shows see each optimum
// until it returns false or there is nothing left to gain. It returns the last.
func (w *weighted) descend(ctx context.Context, from *candidate, ratio float64, see func(*candidate) bool) (*candidate, error) {
	for falling := true; !w.stopped && from.served > 100*w.noise; {
		// Below the tolerance, go on only while the cost falls with the price.
		if from.price <= w.tol/1000 && !falling || from.price <= w.noise/10 {
			break
		}
		next, err := w.visit(ctx, from, from.price/ratio)
		if err != nil {
			return nil, err
		}
		if next.gap > w.tol && next.price < lowPrice*w.unit && !w.stopped {
			w.shortened = next.price
			break
		}
		if from, falling = next, next.served < 0.8*from.served; !see(next) {
			break
		}
	}
	return from, nil
}

// plain returns the plain ∞-norm's design for a goal, or nil if it has none.
func (w *weighted) plain(ctx context.Context, goal Goal) (*candidate, error) {
	gap := w.gap // that design is only one more candidate, and is measured anew
	design, err := w.meet(ctx, goal)
	w.gap = gap
	if _, unreachable := errors.AsType[*UnreachableError](err); unreachable {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return w.measure(ctx, design.Weights)
}

func (w *weighted) newDesign(c *candidate) *Design {
	d := &Design{Weights: c.weights, Price: c.price}
	d.Performance, d.Warnings, d.Limiting = c.Performance, w.warnings(), w.limiting(c)
	for _, floor := range w.floors {
		d.CostLowerBound = min(max(d.CostLowerBound, floor.at(c.Gain)), c.Cost)
	}
	d.LowerBound = min(d.CostLowerBound/c.Gain, c.Delta) // since cost ≤ δ·gain
	if w.gap = max(w.gap, c.gap); w.stopped {
		w.gap = max(w.gap, c.Cost-d.CostLowerBound)
	}
	return d
}

// limiting lists the sensors with the largest error or, if there is none, gain.
func (w *weighted) limiting(c *candidate) []int {
	if c.Cost > w.tol {
		return above(c.bounds.ErrorBounds, c.Cost*(1-w.Tol))
	}
	return above(c.bounds.Gains, max(c.Gain*(1-w.Tol), 1))
}

func (w *weighted) warnings() (warnings []string) {
	if len(w.strays) > 0 {
		warnings = append(warnings, fmt.Sprintf("no anchor can reach %s: the cost includes their whole target, "+
			"but the other sensors' weights are as good as without them", listNames(w.names(w.strays))))
	}
	if w.shortened > w.tol/100 {
		warnings = append(warnings, fmt.Sprintf("backend %s cannot certify the price %.2g, so designs with a gain of the order of %.0g were not tried",
			w.Backend.Info().Name, w.shortened, w.unit/w.shortened))
	}
	return warnings
}
