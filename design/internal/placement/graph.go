package placement

import (
	"fmt"
	"slices"

	"github.com/hdc/hdc/model"
)

// graph is a network from which sensors and links are being removed. Its slices have an
// entry per node.
type graph struct {
	network *model.Network
	layout  *Layout
	anchors int
	hears   [][]int32 // the links that are still of use
	heardBy [][]int32 // all links, reversed
	reasons []string  // why a node was removed
	pending []int32   // the sensors whose neighbours have changed
}

func newGraph(network *model.Network, layout *Layout) *graph {
	k, nodes := network.Anchors(), network.Anchors()+network.Sensors()
	g := &graph{
		network: network, layout: layout, anchors: k,
		hears: make([][]int32, nodes), heardBy: make([][]int32, nodes), reasons: make([]string, nodes),
	}
	for i := range network.Sensors() {
		g.hears[k+i] = slices.Clone(network.Hears(i))
		for _, source := range network.Hears(i) {
			g.heardBy[source] = append(g.heardBy[source], int32(k+i))
		}
	}
	return g
}

func (g *graph) isRemoved(node int32) bool { return g.reasons[node] != "" }

func (g *graph) remove(sensor int32, reason string) {
	g.reasons[sensor], g.hears[sensor] = reason, nil
	g.pending = append(g.pending, g.heardBy[sensor]...)
}

// checkNeighbours removes the pending sensors whose neighbours do not span their
// position, and in turn those that needed them.
func (g *graph) checkNeighbours() {
	for next := 0; next < len(g.pending); next++ {
		sensor := g.pending[next]
		if g.isRemoved(sensor) {
			continue
		}
		g.hears[sensor] = slices.DeleteFunc(g.hears[sensor], g.isRemoved)
		if span := g.layout.span(g.hears[sensor]); g.layout.contains(span, sensor) {
			g.dropUnusableLinks(sensor, span)
		} else {
			g.remove(sensor, g.neighbourReason(sensor))
		}
	}
	g.pending = g.pending[:0]
}

// dropUnusableLinks drops each neighbour that lies outside the span of the sensor and its
// other neighbours. No exact weights can use it. Only a node of a basis can be such.
func (g *graph) dropUnusableLinks(sensor int32, span flat) {
	for _, node := range span.basis[:span.rank] {
		others := slices.DeleteFunc(slices.Clone(g.hears[sensor]), func(other int32) bool { return other == node })
		if g.layout.contains(g.layout.span(append(others, sensor)), node) {
			continue
		}
		if g.layout.contains(g.layout.span(others), sensor) {
			g.hears[sensor] = others
		}
	}
}

func (g *graph) neighbourReason(sensor int32) string {
	all := g.network.Hears(int(sensor) - g.anchors)
	left := len(slices.DeleteFunc(slices.Clone(all), g.isRemoved))
	needed := g.layout.Dimension + 1
	switch {
	case len(all) < needed:
		return fmt.Sprintf("too few neighbours: it hears %d, where %d are needed", len(all), needed)
	case left < needed:
		return fmt.Sprintf("too few neighbours that can be placed: %d of its %d, where %d are needed", left, len(all), needed)
	}
	return "its neighbours do not span its position: they lie " + [...]string{"at one point", "on one line", "in one plane"}[g.layout.Dimension-1]
}

// hopsToSpan gives, for each node, the fewest hops within which the anchors span its
// position to a tolerance, or −1 if they never do. A node passes on only the anchors that
// widen its own span, so each link is used at most d+1 times.
func (g *graph) hopsToSpan(tolerance float64) []int {
	type message struct{ node, anchor int32 }
	spans := make([]flat, len(g.hears))
	hops := slices.Repeat([]int{-1}, len(g.hears))
	var arriving []message
	for anchor := range int32(g.anchors) {
		arriving = append(arriving, message{anchor, anchor})
	}
	for round := 0; len(arriving) > 0; round++ {
		var sent []message
		for _, m := range arriving {
			span := &spans[m.node]
			if span.rank > g.layout.Dimension || span.distance(g.layout.Points[m.anchor]) <= g.layout.Noise {
				continue
			}
			span.add(m.anchor, g.layout.Points[m.anchor])
			if hops[m.node] < 0 && (span.rank > g.layout.Dimension || span.distance(g.layout.Points[m.node]) <= tolerance) {
				hops[m.node] = round
			}
			for _, listener := range g.heardBy[m.node] {
				if _, hears := slices.BinarySearch(g.hears[listener], m.node); hears {
					sent = append(sent, message{listener, m.anchor})
				}
			}
		}
		arriving = sent
	}
	return hops
}
