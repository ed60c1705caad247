package weighted

import (
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/graph"
	"github.com/hdc/hdc/model"
)

// hops sorts the sensors by their distance from the anchors.
type hops struct {
	listeners graph.Graph // leads from each sensor to those that hear it
	levels    [][]int32   // the sensors one hop from an anchor, two hops, and so on
	reached   []bool
	sample    []int32 // of the sensors reached, spread evenly over the levels
}

func newHops(n *model.Network) *hops {
	h := &hops{listeners: listenersOf(n), reached: make([]bool, n.Sensors())}
	var nearest []int32
	for i := range n.Sensors() {
		if len(designer.HeardSensors(n, i)) < len(n.Hears(i)) {
			nearest = append(nearest, int32(i))
		}
	}
	search := h.listeners.Search()
	order, first := search.From(nearest...), 0
	for at, i := range order {
		h.reached[i] = true
		if at+1 == len(order) || search.Hops[order[at+1]] != search.Hops[i] {
			slices.Sort(order[first : at+1])
			h.levels, first = append(h.levels, order[first:at+1]), at+1
		}
	}
	for at := 0; at < len(order); at += max(sampleStride, len(order)/mostSamples) {
		h.sample = append(h.sample, order[at])
	}
	return h
}

func listenersOf(n *model.Network) graph.Graph {
	return graph.Of(n.Sensors(), func(yield func(heard, listener int32) bool) {
		for i := range n.Sensors() {
			for _, node := range designer.HeardSensors(n, i) {
				if !yield(node-int32(n.Anchors()), int32(i)) {
					return
				}
			}
		}
	})
}
