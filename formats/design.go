package formats

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hdc/hdc/model"
)

// ReadDesign reads weights, and the target that they are for unless targetPath is
// empty. The two share a network, whose links are those of the weights. The
// anchors are the nodes that have no weights.
func ReadDesign(ctx context.Context, weightsPath, targetPath string, opts Options) (*model.Weights, *model.Problem, error) {
	if targetPath == "" {
		weights, err := readWeights(ctx, weightsPath, opts)
		return weights, nil, err
	}
	g, w, err := readPair(ctx, weightsPath, targetPath, opts, weightsRequired)
	if err != nil {
		return nil, nil, err
	}
	_, anchors := w.values.Dims()
	for node, listens := range g.listeners() {
		if listens && node < anchors {
			return nil, nil, g.errorf("%.60q has weights, but is an anchor in %s", g.Names.At(node), w.file)
		} else if !listens && node >= anchors {
			return nil, nil, g.errorf("%.60q has no weights, but is a sensor in %s", g.Names.At(node), w.file)
		}
	}
	weights, err := g.asWeights(anchors)
	if err != nil {
		return nil, nil, err
	}
	problem, err := w.problem(weights.Network)
	return weights, problem, err
}

func readWeights(ctx context.Context, path string, opts Options) (*model.Weights, error) {
	s, err := open(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	defer s.close()
	g, err := s.readGraph(ctx, graphRequest{weights: weightsRequired})
	if err != nil {
		return nil, err
	}
	if len(g.Links) == 0 {
		return nil, g.errorf("there are no weights")
	}
	names := new(model.Names)
	for node, listens := range g.listeners() {
		if !listens {
			names.Add(g.Names.At(node))
		}
	}
	anchors := names.Len()
	s.warnOfMisspeltAnchor(names, g.Names)
	for node := 0; g.ordered && node < g.Names.Len(); node++ {
		names.Add(g.Names.At(node))
	}
	previous := int32(-1)
	for _, l := range g.Links {
		if l.Target != previous {
			names.Add(g.Names.At(int(l.Target)))
		}
		previous = l.Target
	}
	if err := g.renumber(names); err != nil {
		return nil, err
	}
	return g.asWeights(anchors)
}

// warnOfMisspeltAnchor serves weights, in which a misspelt source becomes an anchor.
func (s *source) warnOfMisspeltAnchor(anchors, nodes *model.Names) {
	fold := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, " ", "")) }
	folded := map[string]string{}
	for k := range anchors.Len() {
		folded[fold(anchors.At(k))] = anchors.At(k)
	}
	for node := range nodes.Len() {
		if anchor, found := folded[fold(nodes.At(node))]; found && anchor != nodes.At(node) {
			s.warnf("%s: %.60q has no weights, so it is an anchor, but differs from %.60q only in case or spacing", s.file, anchor, nodes.At(node))
			return
		}
	}
}

func (g *graphFile) errorf(format string, args ...any) error {
	return &Error{File: g.file, Cause: fmt.Errorf(format, args...)}
}

// listeners tells the nodes that are some link's target.
func (g *graphFile) listeners() []bool {
	listens := make([]bool, g.Names.Len())
	for _, l := range g.Links {
		listens[l.Target] = true
	}
	return listens
}

func (g *graphFile) asWeights(anchors int) (*model.Weights, error) {
	if len(g.Weights) != len(g.Links) {
		return nil, g.errorf("the links have no weights")
	}
	network, err := model.NewNetwork(g.Names, anchors, g.Links, true)
	if err != nil {
		return nil, &Error{File: g.file, Cause: err}
	}
	weights := model.NewWeights(network)
	slot := func(l model.Link) *float64 {
		sensor := int(l.Target) - anchors
		if place, found := slices.BinarySearch(network.Hears(sensor), l.Source); found {
			return &weights.LinkWeights(sensor)[place]
		}
		return &weights.SelfWeights()[sensor]
	}
	for at, l := range g.Links {
		*slot(l) = g.Weights[at]
	}
	for at, l := range g.Links {
		if last := *slot(l); last != g.Weights[at] {
			return nil, g.errorf("the weight from %.60q to %.60q is listed twice, as %g and as %g", g.Names.At(int(l.Source)), g.Names.At(int(l.Target)), g.Weights[at], last)
		}
	}
	return weights, nil
}
