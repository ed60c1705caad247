// Package placement finds the sensors that linear iterations can bring to their own
// positions, given anchors that hold theirs.
//
// A sensor's weights must sum to 1 and reproduce its position from those of its
// neighbours. In general position in d dimensions, such weights with a unique limit
// exist if and only if d+1 node-disjoint paths lead from the anchors to each sensor (Diao,
// Lin and Fu, "A barycentric coordinate based distributed localization algorithm for
// sensor networks", 2014). Collinear and coincident points can do with fewer paths, or
// fail with more. For them the conditions that are tested here are only necessary.
package placement

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/hdc/hdc/model"
)

// Unplaced gives, for each sensor, the reason why it cannot be placed, or "" if it
// can. It fails only if ctx ends.
func Unplaced(ctx context.Context, network *model.Network, layout *Layout) ([]string, error) {
	g := newGraph(network, layout)
	for node := g.anchors; node < len(g.hears); node++ {
		g.pending = append(g.pending, int32(node))
	}
	for {
		g.checkNeighbours()
		if g.checkAnchors() {
			continue
		}
		removed, err := g.checkPaths(ctx)
		if err != nil {
			return nil, err
		}
		if !removed {
			return g.reasons[g.anchors:], nil
		}
	}
}

// checkAnchors removes the sensors that lie outside the span of all the anchors that
// reach them, and reports whether there were any.
func (g *graph) checkAnchors() (removed bool) {
	for node, hops := range g.hopsToSpan(g.layout.anchorTolerance()) {
		if hops >= 0 || g.isRemoved(int32(node)) {
			continue
		}
		g.remove(int32(node), "too few disjoint paths: the anchors that it can draw on, if any, do not span its position")
		removed = true
	}
	return removed
}

// checkPaths removes the sensors that a small cut separates from the anchors, unless
// the cut's nodes span their position, and reports whether there were any.
//
// A sensor with enough disjoint paths can end the paths of others as an anchor does. In
// random order the n-th search therefore visits about 1/n of the network.
func (g *graph) checkPaths(ctx context.Context) (removed bool, err error) {
	needed := g.layout.Dimension + 1
	f := newFlow(g)
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(g.hears) - g.anchors) {
		sensor := int32(g.anchors + i)
		if g.isRemoved(sensor) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if f.disjointPaths(sensor, needed) == needed {
			f.isEnd[sensor] = true
			continue
		}
		cut, behind := f.minimumCut()
		span := g.layout.span(cut)
		reason := fmt.Sprintf("too few disjoint paths from the anchors: at most %d, where %d are needed", len(cut), needed)
		for _, node := range behind {
			if !g.layout.contains(span, node) {
				g.remove(node, reason)
				removed = true
			}
		}
		g.checkNeighbours()
	}
	return removed, nil
}

// LeastRounds is a lower bound on the settling rounds of any weights that place all of
// the network's sensors. After t rounds a sensor holds a combination of the anchors
// within t hops, and those must span its position to within the error that is left.
func LeastRounds(network *model.Network, layout *Layout) (rounds int) {
	for _, hops := range newGraph(network, layout).hopsToSpan(settledDistance + layout.anchorTolerance()) {
		rounds = max(rounds, hops)
	}
	return rounds
}
