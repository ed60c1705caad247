package firmware

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/model"
)

// Read reads the weights that Write has written. It goes by the arrays, not by the functions.
func Read(ctx context.Context, s *input.Source, request graphs.Request) (*graphs.File, error) {
	if request.Wanted != graphs.WeightsRequired {
		return nil, s.Errorf(0, "this is a C header for firmware, which can serve only as weights")
	}
	a, err := readArrays(ctx, s)
	if err != nil {
		return nil, err
	}
	if err := a.validate(); err != nil {
		return nil, s.Errorf(0, "the C header is not as hdc wrote it: %w", err)
	}
	g := &graphs.File{Graph: model.Graph{Names: new(model.Names)}, FileName: s.File, Ordered: true}
	for node, name := range a.names {
		g.Names.Add(name)
		if g.Names.Len() == node {
			return nil, s.Errorf(0, "hdc_names has %.60q twice", name)
		}
	}
	a.addWeights(g)
	return g, nil
}

// validate checks that the arrays fit each other.
func (a *arrays) validate() error {
	nodes := len(a.names)
	anchors, defined := a.macros["HDC_ANCHORS"]
	switch {
	case !defined || anchors >= nodes:
		return fmt.Errorf("HDC_ANCHORS must be defined, and below the %d nodes of hdc_names", nodes)
	case len(a.first) != nodes+1 || !slices.IsSorted(a.first):
		return fmt.Errorf("hdc_first must have %d items, in rising order", nodes+1)
	case len(a.self) != nodes:
		return fmt.Errorf("hdc_self_weights must have %d items", nodes)
	case len(a.lags) != nodes*min(1, a.macros["HDC_MEMORY"]):
		return fmt.Errorf("hdc_lag_weights must have %d items with HDC_MEMORY, and none without", nodes)
	}
	items := max(1, a.first[nodes]) // C has no empty arrays
	switch {
	case len(a.neighbours) != items || len(a.weights) != items:
		return fmt.Errorf("hdc_neighbours and hdc_weights have %d and %d items, not %d", len(a.neighbours), len(a.weights), items)
	case slices.Max(a.neighbours) >= nodes:
		return fmt.Errorf("hdc_neighbours has the node %d, but the last is %d", slices.Max(a.neighbours), nodes-1)
	}
	for node := range anchors {
		if a.first[node+1] > 0 || a.self[node] != 1 || a.lags != nil && a.lags[node] != 0 {
			return errors.New("an anchor does not keep its state")
		}
	}
	return nil
}

// addWeights gives every sensor a link to itself, which tells it from an anchor.
func (a *arrays) addWeights(g *graphs.File) {
	add := func(source, target int, weight float64) {
		g.Links = append(g.Links, model.Link{Source: int32(source), Target: int32(target)})
		g.Weights = append(g.Weights, weight)
	}
	if a.lags != nil {
		g.Lags = map[string]float64{}
	}
	for node := a.macros["HDC_ANCHORS"]; node < len(a.names); node++ {
		add(node, node, a.self[node])
		for link := a.first[node]; link < a.first[node+1]; link++ {
			add(a.neighbours[link], node, a.weights[link])
		}
		if a.lags != nil {
			g.Lags[a.names[node]] = a.lags[node]
		}
	}
}
