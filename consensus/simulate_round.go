package consensus

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/hdc/hdc/internal/parallel"
)

// sensorsPerTask is how many sensors a goroutine updates at a time.
const sensorsPerTask = 4096

// distances are the largest entries of |X − limit| and |X − WU|. NaN carries over.
type distances struct{ limit, target float64 }

func (d distances) join(e distances) distances {
	return distances{max(d.limit, e.limit), max(d.target, e.target)}
}

func (r *simulator) row(states []float64, i int) []float64 { return states[i*r.columns:][:r.columns] }

// round sets next to the states after round t.
func (r *simulator) round(ctx context.Context, t int) (total distances, err error) {
	if r.Progress != nil {
		r.Progress(t, r.planned)
	}
	m := r.weights.Sensors()
	parts := make([]distances, parallel.Chunks(m, sensorsPerTask))
	err = parallel.Try(r.Threads, m, sensorsPerTask, func(_, lo, hi int) error {
		switch {
		case r.held != nil:
			r.updateHolding(t, lo, hi)
		case r.random():
			r.updateRandomly(t, lo, hi)
		default:
			r.update(lo, hi)
		}
		parts[lo/sensorsPerTask] = r.distances(r.next, lo, hi)
		return ctx.Err()
	})
	for _, part := range parts {
		total = total.join(part)
	}
	return total, err
}

// update is X ← PX + BU for the sensors from lo to hi.
func (r *simulator) update(lo, hi int) {
	w, now, columns := r.weights, r.now, r.columns
	for i := lo; i < hi; i++ {
		heard, weights, own := w.Hears(i), w.LinkWeights(i), (w.Anchors()+i)*columns
		for j := range columns {
			sum := w.SelfWeights()[i] * now[own+j]
			if r.lag != nil {
				sum += r.lag[i] * r.next[own+j]
			}
			for at, node := range heard {
				sum += weights[at] * now[int(node)*columns+j]
			}
			r.next[own+j] = sum
		}
	}
}

// updateRandomly is update with drops, noise and the step αₜ.
func (r *simulator) updateRandomly(t, lo, hi int) {
	w, step := r.weights, r.record.steps.at(t)
	scale, roundKey := step/(1-r.Drop), newRoundKey(r.Seed, t)
	var stream linkStream
	random := rand.New(&stream)
	for i := lo; i < hi; i++ {
		own, weights := w.Anchors()+i, w.LinkWeights(i)
		next := r.row(r.next, own)
		r.setOwnTerms(next, i, step)
		for at, node := range w.Hears(i) {
			stream = newLinkStream(roundKey, node, own)
			if weights[at] == 0 || stream.uniform() < r.Drop {
				continue
			}
			for j, value := range r.row(r.now, int(node)) {
				if r.Noise > 0 {
					value += r.Noise * random.NormFloat64()
				}
				next[j] += scale * weights[at] * value
			}
		}
	}
}

func (r *simulator) distances(states []float64, lo, hi int) (d distances) {
	states = states[r.weights.Anchors()*r.columns:]
	for at := lo * r.columns; at < hi*r.columns; at++ {
		d.limit = max(d.limit, math.Abs(states[at]-r.limit[at]))
		if r.wanted != nil {
			d.target = max(d.target, math.Abs(states[at]-r.wanted[at]))
		}
	}
	return d
}
