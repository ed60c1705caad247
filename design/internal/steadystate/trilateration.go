package steadystate

import (
	"context"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// trilateration places the sensors in waves, each from the nodes of earlier waves, so that P
// is nilpotent. It returns nil if the waves die out before all are placed.
//
// Large weights magnify errors from wave to wave. So a sensor that would need them waits for
// more of its neighbours, for as long as any other sensor can go first.
func (f fitter) trilateration(ctx context.Context) (*model.Weights, error) {
	k := f.Network.Anchors()
	w := model.NewWeights(f.Network)
	heardBy := newListeners(f.Network, everyLink)
	placed := make([]bool, heardBy.Nodes())
	var waiting []int32 // sensors that have a fit with large weights
	for wave := allAnchors(f.Network); len(wave) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var candidates []int32
		for _, node := range wave {
			placed[node] = true
			candidates = append(candidates, heardBy.Neighbours(int(node))...)
		}
		wave = nil
		for _, node := range unplaced(candidates, placed) {
			i := int(node) - k
			sources := slices.DeleteFunc(slices.Clone(w.Hears(i)), func(source int32) bool { return !placed[source] })
			weights, exact := f.fit(i, sources)
			if !exact {
				continue
			}
			setRow(w, i, sources, weights)
			if vec.Norm1(weights) <= moderateWeights {
				wave = append(wave, node)
			} else {
				waiting = append(waiting, node)
			}
		}
		if len(wave) == 0 {
			wave, waiting = unplaced(waiting, placed), nil
		}
	}
	if slices.Contains(placed, false) {
		return nil, nil
	}
	return w, nil
}

// unplaced reduces nodes to those that are not placed, once each and in order.
func unplaced(nodes []int32, placed []bool) []int32 {
	nodes = slices.DeleteFunc(nodes, func(node int32) bool { return placed[node] })
	slices.Sort(nodes)
	return slices.Compact(nodes)
}
