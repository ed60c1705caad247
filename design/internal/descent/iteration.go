package descent

import (
	"math/rand/v2"

	"github.com/hdc/hdc/design/internal/directions"
	"github.com/hdc/hdc/design/internal/unroll"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// iteration is P and the lags, as they are unrolled. The error does not depend on B.
type iteration struct {
	pattern *unroll.Pattern
	entries []unroll.Entry
	sensors []int // of the pattern's rows
	places  []int // of its entries, in the flat weights
	weights []float32
}

// newIteration leaves out the links that may have no weight.
func newIteration(layout directions.Layout, mayUse func(sensor, at int) bool) *iteration {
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
			if source := layout.Node(i, place) - n.Anchors(); source >= 0 && (place >= self || mayUse(i, place)) {
				entries = append(entries, unroll.Entry{Row: rowOf[i], Source: rowOf[source], Lag: int32(max(0, place-self))})
				it.places = append(it.places, layout.Start(i)+place)
			}
		}
	}
	it.entries = entries
	it.pattern, it.weights = unroll.NewPattern(n.Sensors(), entries), make([]float32, len(entries))
	return it
}

// rowOrder lists the sensors in an order in which the rounds run fast.
func rowOrder(n *model.Network) (order []int) {
	pattern := sparse.NewBuilder(n.Sensors(), n.Links())
	for i := range n.Sensors() {
		for _, node := range n.Hears(i) {
			if j := node - int32(n.Anchors()); j >= 0 {
				pattern.Add(j, 1)
			}
		}
		pattern.EndRow()
	}
	for _, i := range pattern.Matrix().LocalOrder() {
		order = append(order, int(i))
	}
	return order
}

func (it *iteration) load(flat []float64) {
	for k, place := range it.places {
		it.weights[k] = float32(flat[place])
	}
}

// on draws the faults of a channel.
func (it *iteration) on(channel rounds.Channel, layout directions.Layout, random *rand.PCG) *unroll.Pattern {
	if channel.IsPerfect() {
		return it.pattern
	}
	lines := make([]rounds.Line, len(it.entries))
	for k, e := range it.entries {
		if i := it.sensors[e.Row]; e.Source != e.Row {
			lines[k] = channel.Line(i, it.places[k]-layout.Start(i))
		}
	}
	return it.pattern.WithFaults(channel, lines, random)
}
