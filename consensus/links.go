package consensus

import (
	"cmp"
	"slices"

	"github.com/hdc/hdc/model"
)

// MissingLinks lists the links that carry a nonzero weight but are not in the
// graph. Nodes are matched by name, and numbered as in the weights' network.
func MissingLinks(w *model.Weights, g *model.Graph) ([]model.Link, error) {
	if err := cmp.Or(w.Validate(), g.Validate()); err != nil {
		return nil, err
	}
	nodes := make([]int32, g.Names.Len()) // the weights' number for each, or −1
	for j := range nodes {
		nodes[j] = -1
		if node, ok := w.Node(g.Names.At(j)); ok {
			nodes[j] = int32(node)
		}
	}
	unmatched := w.Clone()
	match := func(from, to int32) {
		if i := int(to) - w.Anchors(); i >= 0 {
			if at, ok := slices.BinarySearch(w.Hears(i), from); ok {
				unmatched.LinkWeights(i)[at] = 0
			}
		}
	}
	for _, link := range g.Links {
		match(nodes[link.Source], nodes[link.Target])
		if !g.Directed {
			match(nodes[link.Target], nodes[link.Source])
		}
	}
	var missing []model.Link
	for i := range w.Sensors() {
		for node := range unmatched.Row(i) {
			if to := w.Anchors() + i; node != to {
				missing = append(missing, model.Link{Source: int32(node), Target: int32(to)})
			}
		}
	}
	return missing, nil
}
