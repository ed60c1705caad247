package rounds

import "github.com/hdc/hdc/internal/graph"

// PatchOf is [IterationOf] for the sensors that are nearest to a centre, up to about so many
// weights. The others count as anchors. That stands in for a network that is too large to run.
func PatchOf(w Weights, centre, weights int) Iteration {
	if w.Links()+w.Sensors() <= weights {
		return IterationOf(w)
	}
	k := int32(w.Anchors())
	var heard []int32
	search := graph.NewSearch(w.Sensors(), func(i int) []int32 {
		heard = heard[:0]
		for at, node := range w.Hears(i) {
			if node >= k && w.LinkWeights(i)[at] != 0 {
				heard = append(heard, node-k)
			}
		}
		return heard
	})
	for edge := range search.Tree(int32(centre)) {
		if weights -= len(w.Hears(int(edge.Node))) + 1; weights < 0 {
			break
		}
	}
	rows := make(map[int32]int32, len(search.Order))
	for row, i := range search.Order {
		rows[i] = int32(row)
	}
	return iterationOn(w, search.Order, func(i int32) (int32, bool) {
		row, inside := rows[i]
		return row, inside
	})
}
