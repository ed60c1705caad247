package descent

import (
	"slices"

	"github.com/hdc/hdc/design/internal/freedom"
	"github.com/hdc/hdc/design/internal/unroll"
	"github.com/hdc/hdc/model"
)

// sortedRows is how many sensors in a row are sorted by their count of links.
const sortedRows = 1024

// iteration is P and the lags, as they are unrolled. The error does not depend on B.
type iteration struct {
	pattern *unroll.Pattern
	sensors []int // of the pattern's rows
	places  []int // of its entries, in the flat weights
	weights []float32
}

func newIteration(layout freedom.Layout) *iteration {
	n := layout.Network
	it := &iteration{sensors: rowOrder(n)}
	rowOf := make([]int32, n.Sensors())
	for row, i := range it.sensors {
		rowOf[i] = int32(row)
	}
	var entries []unroll.Entry
	for _, i := range it.sensors {
		self := len(n.Hears(i))
		for place := range layout.Start(i+1) - layout.Start(i) {
			if source := layout.Node(i, place) - n.Anchors(); source >= 0 {
				entries = append(entries, unroll.Entry{Row: rowOf[i], Source: rowOf[source], Lag: int32(max(0, place-self))})
				it.places = append(it.places, layout.Start(i)+place)
			}
		}
	}
	it.pattern, it.weights = unroll.NewPattern(n.Sensors(), entries), make([]float32, len(entries))
	return it
}

// rowOrder keeps neighbours near each other, for the cache, and among them puts rows of
// one length together, so that the processor foresees where each ends.
func rowOrder(n *model.Network) []int {
	order := breadthFirst(n)
	for nearby := range slices.Chunk(order, sortedRows) {
		slices.SortStableFunc(nearby, func(i, j int) int { return len(heardSensors(n, i)) - len(heardSensors(n, j)) })
	}
	return order
}

// heardSensors lists, as nodes, the sensors that sensor i hears.
func heardSensors(n *model.Network, i int) []int32 {
	anchors, _ := slices.BinarySearch(n.Hears(i), int32(n.Anchors()))
	return n.Hears(i)[anchors:]
}

// breadthFirst lists all sensors, each part of the network by the hops from its first.
func breadthFirst(n *model.Network) []int {
	order, seen := make([]int, 0, n.Sensors()), make([]bool, n.Sensors())
	visit := func(i int) {
		if !seen[i] {
			seen[i], order = true, append(order, i)
		}
	}
	next := 0
	for root := range seen {
		for visit(root); next < len(order); next++ {
			for _, node := range heardSensors(n, order[next]) {
				visit(int(node) - n.Anchors())
			}
		}
	}
	return order
}

func (it *iteration) load(flat []float64) {
	for k, place := range it.places {
		it.weights[k] = float32(flat[place])
	}
}
