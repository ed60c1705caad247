package steadystate

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// listeners lists, for each node, the sensors that hear it, as nodes.
type listeners [][]int32

// newListeners follows the links for which uses, given a sensor and a place in its Hears, is true.
func newListeners(network *model.Network, uses func(i, at int) bool) listeners {
	k := network.Anchors()
	l := make(listeners, k+network.Sensors())
	for i := range network.Sensors() {
		for at, source := range network.Hears(i) {
			if uses(i, at) {
				l[source] = append(l[source], int32(k+i))
			}
		}
	}
	return l
}

func everyLink(_, _ int) bool { return true }

// hops gives each node's distance from the nearest of some sources, or −1.
func (l listeners) hops(sources ...int32) []int32 {
	hops := slices.Repeat([]int32{-1}, len(l))
	for _, source := range sources {
		hops[source] = 0
	}
	queue := append(make([]int32, 0, len(l)), sources...)
	for next := 0; next < len(queue); next++ {
		node := queue[next]
		for _, listener := range l[node] {
			if hops[listener] < 0 {
				hops[listener] = hops[node] + 1
				queue = append(queue, listener)
			}
		}
	}
	return hops
}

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
	for i, hops := range newListeners(network, uses).hops(allAnchors(network)...)[network.Anchors():] {
		if hops < 0 {
			reasons[i] = unreachedReason
		}
	}
	return reasons
}

// leastRounds is the most hops from one of some anchors to a sensor whose target for it
// matters. columns has those anchors' columns of W, and unit is at least ‖W‖∞.
func leastRounds(ctx context.Context, network *model.Network, anchors []int32, columns mat.Matrix, unit float64) (int, error) {
	l := newListeners(network, everyLink)
	var most int32
	for c, anchor := range anchors {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		for i, hops := range l.hops(anchor)[network.Anchors():] {
			if hops > most && math.Abs(columns.At(i, c)) > rounds.Settled*unit {
				most = hops
			}
		}
	}
	return int(most), nil
}
