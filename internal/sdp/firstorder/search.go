package firstorder

import (
	"context"
	"errors"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// search backtracks along the direction, and leaves the objective at d.trial. The
// objective is convex, so a slope that is still negative shows a decrease even where the
// modes' error hides it.
func (d *descent) search(ctx context.Context) (length float64, err error) {
	value, slope := d.value, vec.Dot(d.gradient, d.direction)
	if !(slope < 0) {
		return 0, errStalled
	}
	length = min(1, d.length/backtrack)
	d.departed = d.stiffness(d.departed)
	if d.Nonnegative {
		for e, w := range d.weights {
			if d.direction[e] < 0 {
				length = min(length, -toBoundary*w/d.direction[e])
			}
		}
	}
	for range mostBacktracks {
		copy(d.trial, d.weights)
		vec.AddScaled(d.trial, length, d.direction)
		err := d.moveTo(ctx, d.trial)
		if err != nil && !errors.Is(err, errOutside) {
			return 0, err
		}
		if err == nil && (d.value <= value+armijo*length*slope || vec.Dot(d.gradient, d.direction) <= 0) {
			if rise, _ := d.drift(d.departed); rise <= mostRise {
				return length, nil
			}
		}
		length *= backtrack
	}
	return 0, errStalled
}
