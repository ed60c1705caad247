package descent

import (
	"github.com/hdc/hdc/design/internal/freedom"
	"github.com/hdc/hdc/design/internal/unroll"
)

// iteration is P and the lags, as they are unrolled. The error does not depend on B.
type iteration struct {
	pattern *unroll.Pattern
	places  []int // of the entries, in the flat weights
	weights []float32
}

func newIteration(layout freedom.Layout) *iteration {
	n, it := layout.Network, new(iteration)
	var entries []unroll.Entry
	for i := range n.Sensors() {
		self := len(n.Hears(i))
		for place := range layout.Start(i+1) - layout.Start(i) {
			if source := layout.Node(i, place) - n.Anchors(); source >= 0 {
				entries = append(entries, unroll.Entry{Row: int32(i), Source: int32(source), Lag: int32(max(0, place-self))})
				it.places = append(it.places, layout.Start(i)+place)
			}
		}
	}
	it.pattern, it.weights = unroll.NewPattern(n.Sensors(), entries), make([]float32, len(entries))
	return it
}

func (it *iteration) load(flat []float64) {
	for k, place := range it.places {
		it.weights[k] = float32(flat[place])
	}
}
