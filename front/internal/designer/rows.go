package designer

import (
	"slices"

	"github.com/hdc/hdc/model"
)

// HeardSensors lists, as nodes, the sensors that sensor i hears.
func HeardSensors(n *model.Network, i int) []int32 {
	anchors, _ := slices.BinarySearch(n.Hears(i), int32(n.Anchors()))
	return n.Hears(i)[anchors:]
}

// RowOfP returns the weights that go with HeardSensors.
func RowOfP(w *model.Weights, i int) []float64 {
	links := w.LinkWeights(i)
	return links[len(links)-len(HeardSensors(w.Network, i)):]
}

// SetRow gives sensor i the weights heard, which go with HeardSensors, its self-weight, and
// the row of B that is best for them.
func (t *Task) SetRow(w *model.Weights, i int, heard []float64, self float64) {
	links := w.LinkWeights(i)
	copy(links[len(links)-len(heard):], heard)
	w.SelfWeights()[i] = self
	t.Problem.CancelHeard(w, i)
}
