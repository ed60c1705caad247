package firstorder

import (
	"context"
	"errors"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// errStalled says that no step lowers the objective, to rounding.
var errStalled = errors.New("the descent has stalled")

// descent minimises the objective by preconditioned L-BFGS.
type descent struct {
	*objective
	metric      *metric
	equilibrium *normal // stress: CCᵀ, for orthogonal projection
	history     history

	weights    []float64
	balance    []float64 // stress: the multipliers y of LV = 0; the gradient is kept net of Cᵀy
	iterations int
	values     []float64 // of the objective, since it last changed

	length float64   // of the last step, as a share of its direction
	age    int       // steps since the metric was fitted
	fitted []float64 // the stiffness then

	direction, trial, before, present, departed []float64 // room
}

func newDescent(ctx context.Context, o *objective, threads int) (*descent, error) {
	rows := newNodeRows(o.Problem)
	model, err := newMetric(ctx, o, rows, threads)
	if err != nil {
		return nil, err
	}
	var equilibrium *normal
	if o.IsStress() {
		equilibrium, err = newProjector(ctx, o.Problem, rows, threads)
		if err != nil {
			return nil, err
		}
	}
	links := len(o.Links)
	return &descent{
		objective:   o,
		metric:      model,
		equilibrium: equilibrium,
		length:      1,
		weights:     make([]float64, links),
		balance:     make([]float64, o.Nodes*(o.Kernel.Cols-1)),
		direction:   make([]float64, links),
		trial:       make([]float64, links),
		before:      make([]float64, links),
	}, nil
}

// restart begins a stage, after a change of the objective.
func (d *descent) restart(ctx context.Context) error {
	if err := d.moveTo(ctx, d.weights); err != nil {
		return err
	}
	d.values = append(d.values[:0], d.value)
	d.length = max(d.length, backtrack*backtrack)
	return nil
}

func (d *descent) moveTo(ctx context.Context, weights []float64) error {
	if err := d.evaluate(ctx, weights); err != nil {
		return err
	}
	if d.IsStress() {
		d.equilibrium.subtractTransposed(d.gradient, d.balance)
	}
	return nil
}

// step takes one step. After an error the weights are still the last good ones.
func (d *descent) step(ctx context.Context) error {
	if err := d.refresh(ctx); err != nil {
		return err
	}
	copy(d.before, d.gradient)
	copy(d.trial, d.gradient)
	d.history.direction(d.metric, d.direction, d.trial)
	if d.IsStress() { // rounding and the ridge leave a little outside LV = 0
		d.equilibrium.project(d.direction)
	}
	length, err := d.search(ctx)
	if err != nil {
		return err
	}
	d.length = length
	for e := range d.direction {
		d.direction[e] *= length
		d.before[e] = d.gradient[e] - d.before[e]
	}
	d.weights, d.trial = d.trial, d.weights
	d.history.remember(d.direction, d.before)
	if d.IsStress() {
		vec.AddScaled(d.balance, 1, d.equilibrium.project(d.gradient))
	}
	d.values = append(d.values, d.value)
	d.iterations++
	d.work += entryWork * float64(secants*len(d.Links))
	return nil
}

// settled tells whether the last steps have gained less than this share of μ.
func (d *descent) settled(share float64) bool {
	last := len(d.values) - 1
	return last >= window && d.values[last-window]-slices.Min(d.values[last-window:]) < share*d.mu
}
