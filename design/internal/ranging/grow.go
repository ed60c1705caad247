package ranging

import (
	"context"
	"math"
)

// growth is a map on its way out. It knows how many ranges each other node has to the map.
type growth struct {
	*Estimate
	mayPlace func(node int32) bool
	counts   []int
	// waiting has the nodes by that count. One whose count has risen since is passed over.
	waiting [][]int32
	// doubtful has those that were held back, by their count at the time.
	doubtful        [][]int32
	size            int
	support, around []Range
}

// grow places the nodes whose places are clear. If forced, it goes on through doubts, the least first.
func (e *Estimate) grow(ctx context.Context, mayPlace func(node int32) bool, forced bool) error {
	g := &growth{Estimate: e, mayPlace: mayPlace, counts: make([]int, len(e.Ranges))}
	for node, placed := range e.Placed {
		if placed {
			g.announce(int32(node))
		}
	}
	for refineAt := max(firstRefinement, refinementGrowth*float64(g.size)); ctx.Err() == nil; {
		node, isDoubtful := g.next(g.waiting), false
		if node < 0 && forced {
			node, isDoubtful = g.next(g.doubtful), true
		}
		if node < 0 {
			return nil
		}
		g.place(node, isDoubtful)
		if float64(g.size) >= refineAt {
			if err := e.refine(ctx, growthSteps); err != nil {
				return err
			}
			e.moveStrays()
			refineAt *= refinementGrowth
		}
	}
	return ctx.Err()
}

// announce counts a node that has been placed.
func (g *growth) announce(node int32) {
	g.size++
	for _, r := range g.Ranges[node] {
		if g.counts[r.To]++; g.counts[r.To] >= g.Dimensions && !g.Placed[r.To] && g.mayPlace(r.To) {
			g.waiting = enqueue(g.waiting, g.counts[r.To], r.To)
		}
	}
}

func enqueue(queues [][]int32, count int, node int32) [][]int32 {
	for len(queues) <= count {
		queues = append(queues, nil)
	}
	queues[count] = append(queues[count], node)
	return queues
}

// next takes the earliest of the nodes with the most ranges to the map, or gives −1.
func (g *growth) next(queues [][]int32) int32 {
	for count := len(queues) - 1; count >= 0; count-- {
		for len(queues[count]) > 0 {
			node := queues[count][0]
			if queues[count] = queues[count][1:]; !g.Placed[node] && g.counts[node] == count {
				return node
			}
		}
	}
	return -1
}

// place puts a node on the map, or holds it back. In doubt it takes the place that is less
// crowded with nodes to which it has no range.
func (g *growth) place(node int32, inSpiteOfDoubt bool) {
	g.support = g.supportOf(node, g.support)
	best, rival := g.locate(g.support)
	spare := len(g.support) - g.Dimensions
	isClear := spare > 0 && rival.loss > best.loss+clearMargin && best.loss < clearMargin*float64(spare)
	switch {
	case math.IsInf(best.loss, 1):
		return
	case !isClear && !inSpiteOfDoubt:
		g.doubtful = enqueue(g.doubtful, len(g.support), node)
		return
	case rival.loss <= best.loss+clearMargin:
		crowding := g.crowd(node, best.at, g.support) - g.crowd(node, rival.at, g.support)
		if crowding > 0 && !g.guesses || g.guesses && g.random.IntN(2) == 0 {
			best = rival
		}
	}
	g.At[node], g.Placed[node] = best.at, true
	g.announce(node)
	// Errors would grow from each node to the next, if its neighbours did not give a little.
	for _, r := range g.support {
		if int(r.To) >= g.fixed {
			g.around = g.supportOf(r.To, g.around)
			g.At[r.To] = g.settle(g.At[r.To], g.around, 1)
		}
	}
}
