package problems

import (
	"context"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/catalog"
	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// ReadDesign reads weights and the target that they are for, on one network.
func ReadDesign(ctx context.Context, weightsFrom, targetFrom input.Origin, opts input.Options) (*model.Weights, *model.Problem, error) {
	g, w, err := readPair(ctx, weightsFrom, targetFrom, opts, graphs.WeightsRequired)
	if err != nil {
		return nil, nil, err
	}
	w.dropTotals(g, opts)
	_, anchors := w.values.Dims()
	for node, listens := range g.Receivers() {
		if listens && node < anchors {
			return nil, nil, g.Errorf("%.60q has weights, but is an anchor in %s", g.Names.At(node), w.file)
		} else if !listens && node >= anchors {
			return nil, nil, g.Errorf("%.60q has no weights, but is a sensor in %s", g.Names.At(node), w.file)
		}
	}
	read, err := newReading(g, w)
	if err == nil && g.AnchorOrderInDoubt {
		read, err = settleAnchorOrder(ctx, read, g, w, opts)
	}
	return read.weights, read.problem, err
}

// ReadWeights reads weights alone. The anchors are the nodes that have none.
func ReadWeights(ctx context.Context, from input.Origin, opts input.Options) (*model.Weights, error) {
	s, err := catalog.Open(ctx, from, opts)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	g, err := s.ReadGraph(ctx, graphs.Request{Wanted: graphs.WeightsRequired})
	if err != nil {
		return nil, err
	}
	if len(g.Links) == 0 {
		return nil, g.Errorf("there are no weights")
	}
	order, anchors := anchorsFirst(g)
	names := g.Names
	tasks := []func(){ // each is a pass over all names
		func() { g.Permute(order) },
		func() { warnOfMisspeltAnchor(s.Source, order[:anchors], names) },
	}
	parallel.For(opts.Threads, len(tasks), 1, func(_, task, _ int) { tasks[task]() })
	return asWeights(g, anchors)
}

// anchorsFirst lists the nodes that have no weights, and then the others: in the
// file's order of nodes if it has one, and else in that of their weights.
func anchorsFirst(g *graphs.File) (order []int32, anchors int) {
	order = make([]int32, 0, g.Names.Len())
	listed := make([]bool, g.Names.Len())
	add := func(node int32) {
		if !listed[node] {
			listed[node] = true
			order = append(order, node)
		}
	}
	for node, listens := range g.Receivers() {
		if !listens {
			add(int32(node))
		}
	}
	anchors = len(order)
	for node := 0; g.Ordered && node < g.Names.Len(); node++ {
		add(int32(node))
	}
	for _, l := range g.Links {
		add(l.Target)
	}
	return order, anchors
}

// warnOfMisspeltAnchor serves weights, in which a misspelt source becomes an anchor.
func warnOfMisspeltAnchor(s *input.Source, anchors []int32, nodes *model.Names) {
	fold := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, " ", "")) }
	folded := map[string]string{}
	for _, anchor := range anchors {
		name := nodes.At(int(anchor))
		folded[fold(name)] = name
	}
	for node := range nodes.Len() {
		if anchor, found := folded[fold(nodes.At(node))]; found && anchor != nodes.At(node) {
			s.Warnf("%s: %.60q has no weights, so it is an anchor, but differs from %.60q only in case or spacing", s.File, anchor, nodes.At(node))
			return
		}
	}
	s.WarnOfAlike(nodes)
}

// placeIn finds a node in a sorted list, or gives −1. Most lists are short enough to scan.
func placeIn(nodes []int32, node int32) int {
	const longestScan = 32
	if len(nodes) <= longestScan {
		return slices.Index(nodes, node)
	}
	if place, found := slices.BinarySearch(nodes, node); found {
		return place
	}
	return -1
}

func asWeights(g *graphs.File, anchors int) (*model.Weights, error) {
	if len(g.Weights) != len(g.Links) {
		return nil, g.Errorf("the links have no weights")
	}
	network, err := model.NewNetwork(g.Names, anchors, g.Links, true)
	if err != nil {
		return nil, &input.Error{File: g.FileName, Cause: err}
	}
	weights := model.NewWeights(network)
	slot := func(l model.Link) *float64 {
		sensor := int(l.Target) - anchors
		if place := placeIn(network.Hears(sensor), l.Source); place >= 0 {
			return &weights.LinkWeights(sensor)[place]
		}
		return &weights.SelfWeights()[sensor]
	}
	distinct, hearsItself := network.Links(), make([]bool, g.Names.Len())
	for at, l := range g.Links {
		*slot(l) = g.Weights[at]
		if l.Source == l.Target && !hearsItself[l.Target] {
			hearsItself[l.Target] = true
			distinct++
		}
	}
	for at := 0; distinct < len(g.Links) && at < len(g.Links); at++ {
		l := g.Links[at]
		if last := *slot(l); last != g.Weights[at] {
			return nil, g.Errorf("the weight from %.60q to %.60q is listed twice, as %g and as %g", g.Names.At(int(l.Source)), g.Names.At(int(l.Target)), g.Weights[at], last)
		}
	}
	if g.Lags != nil {
		weights.AddMemory()
		for i := range weights.LagWeights() {
			weights.LagWeights()[i] = g.Lags[network.SensorName(i)]
		}
	}
	return weights, nil
}
