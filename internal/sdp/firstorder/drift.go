package firstorder

import "context"

// refresh fits the metric anew once the barriers' curvature has drifted from it.
func (d *descent) refresh(ctx context.Context) error {
	rise, fall := d.drift(d.fitted)
	stale := len(d.values) == 1 || max(rise, fall) > mostDrift || d.age >= mostAge
	if stale {
		if err := d.metric.refresh(ctx, d.objective, d.weights); err != nil {
			return err
		}
		d.fitted = d.stiffness(d.fitted)
		d.age = 0
		d.history.pairs = nil
	}
	d.age++
	if len(d.shares) > 0 && (d.age-1)%modesEvery == 0 {
		return d.metric.addModes(ctx, d.objective)
	}
	return nil
}

// stiffness lists, for the barriers at each link and node, the inverse of the distance to them.
func (o *objective) stiffness(room []float64) []float64 {
	room = append(append(room[:0], o.upper.forms...), o.lower.forms...)
	if o.Nonnegative {
		for _, slack := range o.slack {
			room = append(room, 1/slack)
		}
	}
	return room
}

// drift is the largest factor by which a stiffness has risen, and that by which one has fallen.
func (d *descent) drift(since []float64) (rise, fall float64) {
	d.present = d.stiffness(d.present)
	rise, fall = 1, 1
	for i, old := range since {
		if d.present[i] > rise*old {
			rise = d.present[i] / old
		}
		if old > fall*d.present[i] {
			fall = old / d.present[i]
		}
	}
	return rise, fall
}
