package formatstest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/model"
)

// AwkwardNames are those that a careless writer of XML or C would change or run.
var AwkwardNames = []string{
	`say "hi"`, `back\`, "what??/", "??=??'", "*/ int x; /*", "// c", "two\nlines\r\tend", "Zürich 水 🌊", "é1", "%d %s", "<a>&amp;]]>", " padded ", "#endif",
}

// RandomWeights draws stable weights. The first anchor is unused, some links have
// weight 0, and the last sensor has no weights but its lag.
func RandomWeights(t testing.TB, seed uint64, nodes []string, anchors int, memory bool) *model.Weights {
	random, names := rand.New(rand.NewPCG(seed, 0)), new(model.Names)
	var links []model.Link
	for target, name := range nodes {
		names.Add(name)
		for source := min(anchors, 1); source < len(nodes); source++ {
			if random.IntN(2) == 0 {
				links = append(links, model.Link{Source: int32(source), Target: int32(target)})
			}
		}
	}
	network, err := model.NewNetwork(names, anchors, links, true)
	Must(t, err)
	weights := model.NewWeights(network)
	draw := func() float64 { return math.Max(random.Float64()-0.1, 0) * random.NormFloat64() / float64(len(nodes)) }
	for i := range weights.Sensors() - 1 {
		for at := range weights.LinkWeights(i) {
			weights.LinkWeights(i)[at] = draw()
		}
		weights.SelfWeights()[i] = 0.5 + draw()
	}
	if memory {
		weights.AddMemory()
		for i := range weights.LagWeights() {
			weights.LagWeights()[i] = -0.1 * random.Float64()
		}
	}
	return weights
}

// DescribeWeights spells weights out by name, bit for bit, in an order that no file can change.
func DescribeWeights(w *model.Weights) string {
	var facts []string
	for k := range w.Anchors() {
		facts = append(facts, fmt.Sprintf("anchor %d %q", k, w.Name(k)))
	}
	for i := range w.Sensors() {
		facts = append(facts, fmt.Sprintf("sensor %q", w.SensorName(i)))
		for node, weight := range w.Row(i) {
			facts = append(facts, fmt.Sprintf("%q>%q %v", w.Name(node), w.SensorName(i), weight))
		}
		if w.HasMemory() {
			facts = append(facts, fmt.Sprintf("lag %q %v", w.SensorName(i), w.LagWeights()[i]))
		}
	}
	slices.Sort(facts)
	return strings.Join(facts, "\n")
}
