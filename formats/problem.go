package formats

import (
	"context"
	"errors"
	"slices"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// ReadProblem reads a graph and a target. Anchors and sensors keep the order of the target.
func ReadProblem(ctx context.Context, graphPath, targetPath string, opts Options) (*model.Problem, error) {
	g, w, err := readPair(ctx, graphPath, targetPath, opts, weightsIgnored)
	if err != nil {
		return nil, err
	}
	return w.on(g, opts)
}

// ReadTarget reads the target for a graph that is at hand.
func ReadTarget(ctx context.Context, path string, graph *model.Graph, opts Options) (*model.Problem, error) {
	if err := graph.Validate(); err != nil {
		return nil, err
	}
	s, t, err := openTarget(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	defer s.close()
	g := &graphFile{Graph: *graph, file: "the graph", ordered: true}
	w, err := s.readTargetFor(ctx, t, g)
	if err == nil {
		err = g.renumber(w.names)
	}
	if err != nil {
		return nil, err
	}
	return w.on(g, opts)
}

// openTarget also returns the source as a table, if it is one.
func openTarget(ctx context.Context, path string, opts Options) (s *source, t *table, err error) {
	if s, err = open(ctx, path, opts); err != nil || s.format() != tableFormat {
		return s, nil, err
	}
	if t, err = newTable(s); err != nil {
		s.close()
	}
	return s, t, err
}

// readPair returns a graph on the target's names. A target that names all nodes
// is read first, so that the graph's many names can be looked up in parallel.
func readPair(ctx context.Context, graphPath, targetPath string, opts Options, weights weightsWanted) (g *graphFile, w *target, err error) {
	if graphPath == "-" && targetPath == "-" {
		return nil, nil, &Error{File: "stdin", Cause: errors.New("only one input can come from it")}
	}
	// Open both first, so that a wrong path is found before any long read.
	s, t, err := openTarget(ctx, targetPath, opts)
	if err != nil {
		return nil, nil, err
	}
	defer s.close()
	links, err := open(ctx, graphPath, opts)
	if err != nil {
		return nil, nil, err
	}
	defer links.close()
	if t != nil {
		trial := *t
		if c := trial.findColumns(nil); c.sure {
			if w, err = trial.readNamedTarget(ctx, c); err == nil {
				g, err = links.readGraph(ctx, graphRequest{w.names, weights})
			}
			return g, w, err
		}
	}
	if g, err = links.readGraph(ctx, graphRequest{weights: weights}); err != nil {
		return nil, nil, err
	}
	if w, err = s.readTargetFor(ctx, t, g); err != nil {
		return nil, nil, err
	}
	return g, w, g.renumber(w.names)
}

// on makes the problem of a graph that has the target's names.
func (w *target) on(g *graphFile, opts Options) (*model.Problem, error) {
	_, anchors := w.values.Dims()
	network, err := model.NewNetwork(w.names, anchors, g.Links, g.Directed)
	if err != nil {
		return nil, &Error{File: g.file, Cause: err}
	}
	var isolated []int
	for i := range network.Sensors() {
		if len(network.Hears(i)) == 0 {
			isolated = append(isolated, i)
		}
	}
	list := naming.List(len(isolated), func(i int) string { return network.SensorName(isolated[i]) })
	if len(isolated) == 1 {
		opts.warnf("sensor %s has no links into it", list)
	} else if len(isolated) > 1 {
		opts.warnf("%d sensors have no links into them: %s", len(isolated), list)
	}
	if !slices.ContainsFunc(g.Links, func(l model.Link) bool { return int(min(l.Source, l.Target)) < anchors }) {
		if anchors > 1 && slices.Contains(axisKeywords[0], keyword(network.Name(0))) && slices.Contains(axisKeywords[1], keyword(network.Name(1))) {
			return nil, &Error{File: w.file, Cause: errors.New("this looks like coordinates, not a target: its columns are no nodes of the graph")}
		}
		opts.warnf("no anchor of %s has a link in %s: %s", w.file, g.file, naming.List(anchors, network.Name))
	}
	return w.problem(network)
}

func (w *target) problem(network *model.Network) (*model.Problem, error) {
	problem, err := model.NewProblem(network, w.values)
	if err != nil {
		return nil, &Error{File: w.file, Cause: err}
	}
	return problem, nil
}
