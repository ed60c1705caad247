package problems

import (
	"context"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/catalog"
	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// target is W with the names of all nodes, anchors first.
type target struct {
	file   string
	names  *model.Names
	values mat.Matrix
}

// readNamedTarget reads a table that names both its anchors and its sensors.
func readNamedTarget(ctx context.Context, t *tables.Table, c dialect.Columns) (*target, error) {
	if last := len(c.Values) - 1; last >= 0 && !slices.Contains(t.Anchors, c.Labels[last]) && t.HasTotalColumn(c.Labels[last], c.Values) {
		c.Values, c.Labels = c.Values[:last], c.Labels[:last]
	}
	c = withoutRemarks(t, c)
	names, err := anchorsOfHeader(t, c)
	if err != nil {
		return nil, err
	}
	values, err := nodetables.ReadValues(ctx, t, c, names)
	if err != nil {
		return nil, err
	}
	anchors, sensors := len(c.Values), names.Len()-len(c.Values)
	if anchors > sensors && t.Anchors == nil {
		t.Warnf("%s has %d anchors in its header and only %d sensors below; if it is transposed, the result is for the wrong problem; %v checks that",
			t.File, anchors, sensors, hint.Anchors)
	}
	return &target{t.File, names, mat.NewDense(sensors, anchors, values)}, nil
}

// withoutRemarks leaves out the columns that hold no number and are not named as anchors.
func withoutRemarks(t *tables.Table, c dialect.Columns) dialect.Columns {
	kept := c
	kept.Values, kept.Labels = nil, nil
	var remarks []string
	for k, at := range c.Values {
		cells, label := tables.Column(t.Sample[1:], at), c.Labels[k]
		isProse := slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, " ") })
		isLabelled := tables.FindColumn([]string{label}, "remark", "remarks", "note", "notes", "comment", "comments", "description", "location", "room", "type") == 0
		if (isProse || isLabelled) && !slices.ContainsFunc(cells, tables.LooksNumeric) && !slices.Contains(t.Anchors, label) {
			remarks = append(remarks, label)
		} else {
			kept.Values, kept.Labels = append(kept.Values, at), append(kept.Labels, label)
		}
	}
	if len(remarks) == 0 || len(kept.Values) == 0 {
		return c
	}
	t.Warnf("%s: these columns hold no numbers, and were taken for remarks: %s", t.File, naming.List(len(remarks), func(i int) string { return remarks[i] }))
	return kept
}

// dropTotals leaves out a last row of totals, unless it is a sensor with links in g, which
// has the target's names.
func (w *target) dropTotals(g *graphs.File, opts input.Options) {
	last := int32(w.names.Len() - 1)
	isAtLast := func(l model.Link) bool { return l.Source == last || l.Target == last }
	if dense, isDense := w.values.(*mat.Dense); isDense && tables.IsTotalLabel(w.names.At(int(last))) && !slices.ContainsFunc(g.Links, isAtLast) {
		w.names, w.values = nodetables.DropTotals(opts, w.file, w.names, dense)
		g.Names = w.names
	}
}

// anchorsOfHeader numbers the anchors, which must be those of the options, if any.
func anchorsOfHeader(t *tables.Table, c dialect.Columns) (*model.Names, error) {
	line, header, names := t.Sample[0].Line, t.HeaderRow(), new(model.Names)
	if _, _, edges := tables.FindEndpoints(header, tables.CertainEndpoints); edges && tables.FindColumn(header, tables.NameKeywords[0]) < 0 {
		return nil, t.Errorf(line, "this is the header of a graph or of weights; a target's is node,<anchor>,<anchor>,…")
	}
	if tables.FindColumn(header[:min(len(header), 1)], "anchor", "anchors") == 0 && c.Name == 0 {
		return nil, transposed(t.Source, line)
	}
	for k, anchor := range c.Labels {
		if anchor == "" {
			return nil, t.Errorf(line, "the anchor's name in column %d is empty", c.Values[k]+1)
		}
		if given := slices.IndexFunc(t.Anchors, func(a string) bool { return strings.EqualFold(a, anchor) }); given >= 0 &&
			!slices.Contains(t.Anchors, anchor) && !slices.Contains(c.Labels, t.Anchors[given]) {
			anchor = t.Anchors[given]
		}
		if _, added := names.Add(anchor); !added {
			return nil, t.Errorf(line, "anchor %.60q is listed twice", anchor)
		}
	}
	given, find := make([]bool, names.Len()), naming.Finder(names)
	for _, anchor := range t.Anchors {
		k, known := find(anchor)
		if !known && !slices.ContainsFunc(t.Anchors, func(other string) bool { return t.Count(other) == 0 || slices.Contains(c.Labels, other) }) {
			return nil, transposed(t.Source, line)
		} else if !known {
			return nil, t.Errorf(line, "unknown anchor %.60q: the header has no column for it%s", anchor, naming.Hint(anchor, names.Len(), names.At))
		}
		given[k] = true
	}
	if missing := slices.Index(given, false); missing >= 0 && len(t.Anchors) > 0 {
		return nil, t.Errorf(line, "the header names %.60q, which is not among the anchors given", names.At(missing))
	}
	return names, nil
}

// anchorsOfComment finds the header that NumPy's savetxt writes as a comment.
func anchorsOfComment(t *tables.Table, count int, nodes *model.Names) []string {
	for _, comment := range t.Comments {
		names := strings.FieldsFunc(strings.TrimLeft(comment, "#% "), func(r rune) bool { return r == rune(t.Separator) || r == ',' })
		for i, name := range names {
			names[i] = strings.TrimSpace(name)
		}
		if len(names) == count+1 && tables.IsNameLabel(names[0]) {
			names = names[1:]
		}
		if len(names) == count && tables.All(names, graphs.Request{Nodes: nodes}.Known()) {
			t.Warnf("%s: the comment %.60q was taken to name the anchors; %v overrides it", t.File, comment, hint.Anchors)
			return names
		}
	}
	return nil
}

func transposed(s *input.Source, line int) error {
	return s.Errorf(line, "the target is transposed: it needs a row per sensor and a column per anchor")
}

// readTargetFor reads a target that may leave names out, which the graph supplies.
// t is nil if the source is not a table.
func readTargetFor(ctx context.Context, s *catalog.File, t *tables.Table, g *graphs.File, areWeights bool) (*target, error) {
	if t == nil {
		values, listed, err := s.ReadTarget(ctx)
		if err != nil {
			return nil, err
		}
		return nameMatrix(s.Source, g, values, listed)
	} else if c, isEntries := dialect.OfEntries(t); isEntries {
		return readEntries(ctx, t, c, g, areWeights)
	}
	c, reading := dialect.OfNodes(t, graphs.Request{Nodes: g.Names}.Known())
	reading.Apply(t)
	if c.Name >= 0 && c.Labels != nil {
		return readNamedTarget(ctx, t, c)
	}
	anchors, sensors := s.Anchors, new(model.Names)
	if c.Labels != nil {
		if _, err := anchorsOfHeader(t, c); err != nil {
			return nil, err
		}
		anchors = c.Labels
	} else if anchors == nil {
		anchors = anchorsOfComment(t, len(c.Values), g.Names)
	}
	values, err := nodetables.ReadValues(ctx, t, c, sensors)
	if err != nil {
		return nil, err
	}
	if c.Name < 0 {
		sensors = nil
	}
	return nameTarget(s.Source, g, mat.NewDense(len(values)/len(c.Values), len(c.Values), values), anchors, sensors)
}
