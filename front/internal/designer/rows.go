package designer

import (
	"slices"

	"gonum.org/v1/gonum/floats"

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

// Idle is P = I, which has no residual and never converges.
func Idle(n *model.Network) *model.Weights {
	w := model.NewWeights(n)
	floats.AddConst(1, w.SelfWeights())
	return w
}

// CopyRow copies sensor i's weights.
func CopyRow(to, from *model.Weights, i int) {
	copy(to.LinkWeights(i), from.LinkWeights(i))
	to.SelfWeights()[i] = from.SelfWeights()[i]
}

// Mix takes a share of b's weights and the rest of a's. Where they agree, so does it.
func Mix(a, b *model.Weights, share float64) *model.Weights {
	mixed := a.Clone()
	mix := func(from, to []float64) {
		for j := range from {
			from[j] = max(min(from[j]+share*(to[j]-from[j]), max(from[j], to[j])), min(from[j], to[j]))
		}
	}
	for i := range mixed.Sensors() {
		mix(mixed.LinkWeights(i), b.LinkWeights(i))
	}
	mix(mixed.SelfWeights(), b.SelfWeights())
	return mixed
}

// RowNorms gives the row sums of |P|.
func RowNorms(w *model.Weights) []float64 {
	sums := make([]float64, w.Sensors())
	for i := range sums {
		sums[i] = w.RowNorm(i)
	}
	return sums
}
