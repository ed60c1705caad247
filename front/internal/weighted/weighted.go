// Package weighted designs in the weighted ∞-norm, whose weights v = (I−|P|)⁻¹1 it
// chooses too. At a price λ on gain, policy iteration minimises z = e + λv for all
// sensors at once, where e bounds their errors. The goals search over λ.
package weighted

import (
	"cmp"
	"context"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/persensor"
	"github.com/hdc/hdc/model"
)

// Designer is the [designer.Interface] for the weighted norm. It holds what all
// searches share, and none of them changes it.
type Designer struct {
	designer.Task
	sensors  *persensor.Sensors
	plain    designer.Interface // its designs are candidates too; nil if the limits leave it none
	hops     *hops
	rowNorms []float64  // of W
	zero     *candidate // the fastest weights, where every search starts: P = 0 if the limits allow it
	isolated []int      // the sensors with a target that no anchor can reach
}

// candidate is a set of weights, measured.
type candidate struct {
	weights *model.Weights
	bounds  *model.SensorBounds
	model.Performance
	price float64 // at which the weights were found, or 0
	gap   float64
	// unproven marks weights from a low price that the backend could not certify. They
	// are measured like any others, but claim no optimum and so have no gap.
	unproven bool
	// The largest and the mean error of the sensors that an anchor reaches. Goals go
	// by these, so that isolated sensors do not keep the rest from good weights.
	reachedCost, meanError float64
}

// New returns a designer that owns the sensors. plain is the ∞-norm's designer on them, or nil.
func New(ctx context.Context, t designer.Task, sensors *persensor.Sensors, plain designer.Interface) (*Designer, error) {
	network := t.Problem.Network
	d := &Designer{Task: t, sensors: sensors, plain: plain, hops: newHops(network), rowNorms: make([]float64, network.Sensors())}
	for i := range d.rowNorms {
		d.rowNorms[i] = t.Norms.Residual.Of(t.Problem.TargetValues(i))
		if !d.hops.reached[i] && d.rowNorms[i] > t.Noise {
			d.isolated = append(d.isolated, i)
		}
	}
	weights, err := d.fastestWeights(ctx)
	if err != nil {
		return nil, err
	}
	zero, err := d.measure(ctx, weights)
	if err != nil {
		return nil, err
	}
	zero.price = t.Unit // no link is worth that much
	if d.isLimited() {
		zero.price, zero.unproven = limitedFirstPrice*cmp.Or(t.Unit, 1), true
	}
	d.zero = zero
	return d, nil
}

// Work totals the backend's pivots or steps so far.
func (d *Designer) Work() designer.Work { return d.sensors.Work() }

// Close frees the solvers.
func (d *Designer) Close() error { return d.sensors.Close() }

// optimalPrice is the price at which the weights are optimal within their gap, or 0.
func (c *candidate) optimalPrice() float64 {
	if c.unproven {
		return 0
	}
	return c.price
}

// measure runs to its end even if ctx has, so that a stopped design is certified too.
func (d *Designer) measure(ctx context.Context, weights *model.Weights) (*candidate, error) {
	bounds, err := d.Problem.SensorBounds(context.WithoutCancel(ctx), weights, d.Norms.Residual)
	if err != nil {
		return nil, err
	}
	c := &candidate{weights: weights, bounds: bounds, Performance: bounds.Performance()}
	for i, e := range bounds.ErrorBounds {
		if d.hops.reached[i] {
			c.reachedCost = max(c.reachedCost, e)
			c.meanError += e / float64(len(bounds.ErrorBounds))
		}
	}
	return c, nil
}

// mix takes a share of b's weights and the rest of a's.
func (d *Designer) mix(ctx context.Context, a, b *candidate, share float64) (*candidate, error) {
	c, err := d.measure(ctx, designer.Mix(a.weights, b.weights, share))
	if err != nil {
		return nil, err
	}
	c.gap = max(a.gap, b.gap)
	return c, nil
}
