package problems

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/hdc/hdc/formats/internal/catalog"
	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// ReadProblem reads a graph and a target.
func ReadProblem(ctx context.Context, graphFrom, targetFrom input.Origin, opts input.Options) (*model.Problem, error) {
	g, w, err := readPair(ctx, graphFrom, targetFrom, opts, graphs.WeightsIgnored)
	if err != nil {
		return nil, err
	}
	return w.on(g, opts)
}

// ReadTarget reads the target for a graph that is at hand.
func ReadTarget(ctx context.Context, from input.Origin, graph *model.Graph, opts input.Options) (*model.Problem, error) {
	if err := graph.Validate(); err != nil {
		return nil, err
	}
	s, t, err := openTarget(ctx, from, opts)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	g := &graphs.File{Graph: *graph, FileName: "the graph", Ordered: true}
	w, err := readTargetFor(ctx, s, t, g, false)
	if err == nil {
		err = g.Renumber(w.names)
	}
	if err != nil {
		return nil, err
	}
	return w.on(g, opts)
}

// readPair returns a graph on the target's names. A target that names all nodes
// is read first, so that the graph's many names can be looked up in parallel.
func readPair(ctx context.Context, graphFrom, targetFrom input.Origin, opts input.Options, weights dialect.WeightsWanted) (g *graphs.File, w *target, err error) {
	// Open both first, so that a wrong path is found before any long read.
	s, t, err := openTarget(ctx, targetFrom, opts)
	if err != nil {
		return nil, nil, err
	}
	defer s.Close()
	links, err := catalog.Open(ctx, graphFrom, opts)
	if err != nil {
		return nil, nil, err
	}
	defer links.Close()
	if _, isEntries := dialect.OfEntries(t); t != nil && !isEntries {
		trial := *t
		if c, reading := dialect.OfNodes(&trial, nil); c.Certain {
			reading.Apply(&trial)
			w, err = readNamedTarget(ctx, &trial, c)
			if err == nil {
				g, err = w.readGraph(ctx, links, weights)
			}
			return g, w, err
		}
	}
	g, err = links.ReadGraph(ctx, graphs.Request{Wanted: weights})
	if err != nil {
		return nil, nil, err
	}
	w, err = readTargetFor(ctx, s, t, g, weights == graphs.WeightsRequired)
	if err != nil {
		return nil, nil, err
	}
	return g, w, g.Renumber(w.names)
}

// readGraph reads a graph on the target's names.
func (w *target) readGraph(ctx context.Context, links *catalog.File, weights dialect.WeightsWanted) (*graphs.File, error) {
	_, anchors := w.values.Dims()
	request := graphs.Request{Nodes: w.names, Anchors: anchors, Wanted: weights, Respelled: new(atomic.Bool)}
	g, err := links.ReadGraph(ctx, request)
	if err == nil && request.Respelled.Load() {
		links.Warnf("%s names anchors in another letter case than the header of %s; they were taken for the same nodes", links.File, w.file)
	}
	return g, err
}

// on makes the problem of a graph that has the target's names.
func (w *target) on(g *graphs.File, opts input.Options) (*model.Problem, error) {
	w.dropTotals(g, opts)
	_, anchors := w.values.Dims()
	network, err := model.NewNetwork(w.names, anchors, g.Links, g.Directed)
	if err != nil {
		return nil, &input.Error{File: g.FileName, Cause: err}
	}
	anchorNames := make([]string, anchors)
	for k := range anchorNames {
		anchorNames[k] = network.Name(k)
	}
	g.DoubtTranspose(opts, anchorNames)
	var isolated []int
	for i := range network.Sensors() {
		if len(network.Hears(i)) == 0 {
			isolated = append(isolated, i)
		}
	}
	list := naming.List(len(isolated), func(i int) string { return network.SensorName(isolated[i]) })
	if len(isolated) == 1 {
		opts.Warnf("sensor %s has no links into it", list)
	} else if len(isolated) > 1 {
		opts.Warnf("%d sensors have no links into them: %s", len(isolated), list)
	}
	if !slices.ContainsFunc(g.Links, func(l model.Link) bool { return int(min(l.Source, l.Target)) < anchors }) {
		if anchors > 1 && slices.Contains(tables.AxisKeywords[0], tables.Keyword(network.Name(0))) && slices.Contains(tables.AxisKeywords[1], tables.Keyword(network.Name(1))) {
			return nil, &input.Error{File: w.file, Cause: errors.New("this looks like coordinates, not a target: its columns are no nodes of the graph")}
		}
		opts.Warnf("no anchor of %s has a link in %s: %s", w.file, g.FileName, naming.List(anchors, network.Name))
	}
	return w.problem(network)
}

func (w *target) problem(network *model.Network) (*model.Problem, error) {
	problem, err := model.NewProblem(network, w.values)
	if err != nil {
		return nil, &input.Error{File: w.file, Cause: err}
	}
	return problem, nil
}

// openTarget also returns the input as a table, if it is one.
func openTarget(ctx context.Context, from input.Origin, opts input.Options) (*catalog.File, *tables.Table, error) {
	opts.Sheet = cmp.Or(opts.TargetSheet, opts.Sheet)
	f, err := catalog.Open(ctx, from, opts)
	if err != nil || !f.IsTable() {
		return f, nil, err
	}
	t, err := f.AsTable()
	if err != nil {
		f.Close()
		return nil, nil, err
	}
	return f, t, nil
}
