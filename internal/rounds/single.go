package rounds

import (
	"cmp"
	"math"
	"slices"
)

// SingleDrift runs some rounds in float32 beside float64, from random states of the anchors
// (or, with none, of the sensors). It gives the largest difference in the last quarter of them.
func SingleDrift(w Weights, count int) (largest float64) {
	k, random := w.Anchors(), NewRandom(1)
	first := make([]float64, k+w.Sensors())
	single := make([]float32, len(first))
	for node := range cmp.Or(k, len(first)) {
		single[node] = random.Float32()
		first[node] = float64(single[node])
	}
	double, before := NewStates(w, first, Channel{}, 0), slices.Clone(single)
	for t := range count {
		double.Update(t, 1, 0, w.Sensors())
		double.Advance()
		for i, self := range w.SelfWeights() {
			next := float32(float32(self) * single[k+i])
			for at, node := range w.Hears(i) {
				next += float32(float32(w.LinkWeights(i)[at]) * single[node])
			}
			if lag := w.LagWeights(); lag != nil {
				next += float32(float32(lag[i]) * before[k+i])
			}
			if before[k+i] = next; 4*t >= 3*(count-1) {
				largest = max(largest, math.Abs(float64(next)-double.Now[k+i]))
			}
		}
		single, before = before, single
	}
	return largest
}
