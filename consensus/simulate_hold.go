package consensus

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// holdFirstStates gives each link its source's first state, which stays in use
// until a message gets through.
func (r *simulator) holdFirstStates() {
	w := r.weights
	r.held = make([][]float64, w.Sensors())
	for i := range r.held {
		r.held[i] = make([]float64, 0, len(w.Hears(i))*r.columns)
		for _, node := range w.Hears(i) {
			r.held[i] = append(r.held[i], r.row(r.now, int(node))...)
		}
	}
}

// updateHolding is update with the last value that each link delivered.
func (r *simulator) updateHolding(t, lo, hi int) {
	w, roundKey := r.weights, newRoundKey(r.Seed, t)
	var stream linkStream
	random := rand.New(&stream)
	for i := lo; i < hi; i++ {
		own, weights := w.Anchors()+i, w.LinkWeights(i)
		next := r.row(r.next, own)
		r.setOwnTerms(next, i, 1)
		for at, node := range w.Hears(i) {
			held := r.row(r.held[i], at)
			stream = newLinkStream(roundKey, node, own)
			if stream.uniform() >= r.Drop {
				for j, value := range r.row(r.now, int(node)) {
					if r.Noise > 0 {
						value += r.Noise * random.NormFloat64()
					}
					held[j] = value
				}
			}
			vec.AddScaled(next, weights[at], held)
		}
	}
}

// staleness is the largest distance of a held value in use from its source's state.
// States at the limit can leave it again until this is small too.
func (r *simulator) staleness() float64 {
	w, largest := r.weights, 0.0
	for i, held := range r.held {
		for at, node := range w.Hears(i) {
			if w.LinkWeights(i)[at] == 0 {
				continue
			}
			for j, value := range r.row(r.now, int(node)) {
				largest = max(largest, math.Abs(r.row(held, at)[j]-value))
			}
		}
	}
	return largest
}

// lossesDiverge reports whether held values, or faults with memory, make the error grow
// geometrically: it has left behind all that perfect links can cause, and the largest
// error of each quarter of the run is steadyGrowth times that of the one before.
func (r *simulator) lossesDiverge() bool {
	s := r.record
	mayDiverge := r.held != nil || r.lag != nil && r.random()
	if !mayDiverge || float64(s.Rounds) < r.pace.rounds || s.Errors[s.Rounds] <= largeTransient*r.pace.peak*r.disturbance() {
		return false
	}
	before := 0.0
	for quarter := range slices.Chunk(s.Errors[len(s.Errors)%4:], max(1, len(s.Errors)/4)) {
		largest := slices.Max(quarter)
		if largest < steadyGrowth*before {
			return false
		}
		before = largest
	}
	return true
}
