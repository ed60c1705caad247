package steadystate

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/graph"
	"github.com/hdc/hdc/internal/linalg/sparse"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// newListeners leads from each node to the sensors that hear it, as nodes. It follows the
// links for which uses, given a sensor and a place in its Hears, is true.
func newListeners(network *model.Network, uses func(i, at int) bool) graph.Graph {
	k := network.Anchors()
	return graph.Of(k+network.Sensors(), func(yield func(source, listener int32) bool) {
		for i := range network.Sensors() {
			for at, source := range network.Hears(i) {
				if uses(i, at) && !yield(source, int32(k+i)) {
					return
				}
			}
		}
	})
}

func everyLink(_, _ int) bool { return true }

// allAnchors lists the anchors' numbers.
func allAnchors(network *model.Network) []int32 {
	anchors := make([]int32, network.Anchors())
	for anchor := range anchors {
		anchors[anchor] = int32(anchor)
	}
	return anchors
}

// unreached gives a reason for each sensor to which no path of used links leads from an anchor.
func unreached(network *model.Network, uses func(i, at int) bool) []string {
	reasons := make([]string, network.Sensors())
	search := newListeners(network, uses).Search()
	search.From(allAnchors(network)...)
	for i, hops := range search.Hops[network.Anchors():] {
		if hops < 0 {
			reasons[i] = unreachedReason
		}
	}
	return reasons
}

// leastRounds is the most hops from one of some anchors to a sensor whose target for it
// matters. columns has those anchors' columns of W, and unit is at least ‖W‖∞.
func leastRounds(ctx context.Context, network *model.Network, anchors []int32, columns mat.Matrix, unit float64) (int, error) {
	matters := func(share float64) bool { return math.Abs(share) > rounds.Settled*unit }
	needy := make([]int, len(anchors)) // a search ends once it has found them all
	sparse.Nonzeros(columns)(func(_, c int, share float64) {
		if matters(share) {
			needy[c]++
		}
	})
	search := newListeners(network, everyLink).Search()
	var most int32
	for c, anchor := range anchors {
		search.Reset()
		for edge := range search.Tree(anchor) {
			if needy[c] == 0 || ctx.Err() != nil {
				break
			} else if matters(columns.At(int(edge.Node)-network.Anchors(), c)) {
				needy[c], most = needy[c]-1, max(most, search.Hops[edge.Node])
			}
		}
	}
	return int(most), ctx.Err()
}
