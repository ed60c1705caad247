package consensus

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/parallel"
)

// sensorsPerTask is how many sensors a goroutine updates at a time.
const sensorsPerTask = 4096

// distances are the largest entries of |X − limit| and |X − WU|. NaN carries over.
type distances struct{ limit, target float64 }

func (d distances) join(e distances) distances {
	return distances{max(d.limit, e.limit), max(d.target, e.target)}
}

// round sets the next states to the states after round t.
func (r *simulator) round(ctx context.Context, t int) (total distances, err error) {
	if r.Progress != nil {
		r.Progress(t, r.planned)
	}
	m := r.weights.Sensors()
	parts := make([]distances, parallel.Chunks(m, sensorsPerTask))
	err = parallel.Try(r.Threads, m, sensorsPerTask, func(_, lo, hi int) error {
		r.states.Update(t, r.record.steps.at(t), lo, hi)
		parts[lo/sensorsPerTask] = r.distances(r.states.Next, lo, hi)
		return ctx.Err()
	})
	for _, part := range parts {
		total = total.join(part)
	}
	return total, err
}

func (r *simulator) distances(states []float64, lo, hi int) (d distances) {
	states = states[r.weights.Anchors()*r.states.Columns:]
	for at := lo * r.states.Columns; at < hi*r.states.Columns; at++ {
		if r.Dead != nil && r.states.IsDead(r.weights.Anchors()+at/r.states.Columns) {
			continue
		}
		d.limit = max(d.limit, math.Abs(states[at]-r.limit[at]))
		if r.wanted != nil {
			d.target = max(d.target, math.Abs(states[at]-r.wanted[at]))
		}
	}
	return d
}
