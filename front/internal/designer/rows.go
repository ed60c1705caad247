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
