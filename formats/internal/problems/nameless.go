package problems

import (
	"cmp"

	"github.com/hdc/hdc/internal/hint"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// nameTarget gives a matrix the names that it lacks: anchors or sensors may be
// nil, and then are the graph's other nodes, in their order.
func nameTarget(s *input.Source, g *graphs.File, values mat.Matrix, anchors []string, sensors *model.Names) (*target, error) {
	rows, cols := values.Dims()
	if anchors == nil && g.Anchors != nil && sensors == nil {
		anchors = g.Anchors
		if len(anchors) != cols && len(anchors) != rows {
			return nil, s.Errorf(0, "the target has %d columns of numbers, but %s has %d anchors; name others with %v", cols, g.FileName, len(anchors), hint.Anchors)
		}
	}
	names, find := new(model.Names), naming.Finder(g.Names)
	for _, anchor := range anchors {
		node, known := find(anchor)
		if !known {
			return nil, s.Errorf(0, "unknown anchor %.60q: it is not in %s%s", anchor, g.FileName, naming.Hint(anchor, g.Names.Len(), g.Names.At))
		}
		if _, added := names.Add(g.Names.At(node)); !added {
			return nil, s.Errorf(0, "anchor %.60q is listed twice", anchor)
		}
	}
	var rest []string
	isAnchor, isSensor := graphs.Request{Nodes: names}.Known(), graphs.Request{Nodes: cmp.Or(sensors, new(model.Names))}.Known()
	for i := range g.Names.Len() {
		if name := g.Names.At(i); !isAnchor(name) && !isSensor(name) {
			rest = append(rest, name)
		}
	}
	switch {
	case anchors != nil && len(anchors) != cols && len(anchors) == rows:
		return nil, transposed(s, 0)
	case anchors != nil && len(anchors) != cols:
		return nil, s.Errorf(0, "the target has %d columns of numbers, but %d anchors are given", cols, len(anchors))
	case anchors == nil && sensors == nil && cols > rows:
		return nil, s.Errorf(0, "the target is %d×%d, so it seems transposed: it needs a row per sensor; if there are so many anchors, name them with %v",
			rows, cols, hint.Anchors)
	case sensors == nil && rows+cols != g.Names.Len():
		return nil, s.Errorf(0, "a %d×%d target without names needs a graph of %d nodes, but %s has %d", rows, cols, rows+cols, g.FileName, g.Names.Len())
	case sensors != nil && anchors == nil && len(rest) != cols:
		return nil, s.Errorf(0, "the target has %d columns and no header, but %d nodes have no row: %s; give it the header node,<anchor>,…",
			cols, len(rest), naming.List(len(rest), func(i int) string { return rest[i] }))
	case sensors != nil && anchors != nil:
		rest = nil // the graph's reader reports them
	}
	if !putInOrder(rest, g.Ordered) {
		return nil, s.Errorf(0, "the order of the nodes is ambiguous, since the target does not name them and their names are not distinct numbers; "+
			"give it the header node,<anchor>,… and a name in each row, or if only the header is missing, %v", hint.Anchors)
	}
	for _, name := range rest {
		names.Add(name)
	}
	for i := 0; sensors != nil && i < sensors.Len(); i++ {
		if _, added := names.Add(sensors.At(i)); !added {
			return nil, s.Errorf(0, "%.60q is an anchor, so it cannot have a sensor's row", sensors.At(i))
		}
	}
	return &target{s.File, names, values}, nil
}

// putInOrder sorts names that are all numbers. It reports whether the order is
// then beyond doubt: by number, or as a file has listed them.
func putInOrder(names []string, listed bool) bool {
	numbers, distinct := tables.SortByNumber(names)
	if !numbers {
		return listed || len(names) == 1
	}
	return distinct
}

// nameMatrix takes the names that a file lists, if it has those of both its columns and its rows.
func nameMatrix(s *input.Source, g *graphs.File, values mat.Matrix, listed []string) (w *target, err error) {
	if rows, cols := values.Dims(); len(listed) != rows+cols {
		w, err = nameTarget(s, g, values, s.Anchors, nil)
	} else {
		w, err = listedTarget(s, values, listed)
	}
	if err == nil {
		w.warnOfEmptyRows(s)
	}
	return w, err
}

func listedTarget(s *input.Source, values mat.Matrix, listed []string) (*target, error) {
	w := &target{s.File, new(model.Names), values}
	for _, name := range listed {
		if _, added := w.names.Add(name); !added {
			return nil, s.Errorf(0, "%.60q is listed twice", name)
		}
	}
	_, anchors := values.Dims()
	isOwn := func(anchor string) bool {
		node, known := w.names.Index(anchor)
		return known && node < anchors
	}
	if s.Anchors != nil && (len(s.Anchors) != anchors || !tables.All(s.Anchors, isOwn)) {
		return nil, s.Errorf(0, "the file names its %d anchors, and %v names others", anchors, hint.Anchors)
	}
	return w, nil
}
