package formats

import (
	"context"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// target is W with the names of all nodes, anchors first.
type target struct {
	file   string
	names  *model.Names
	values *mat.Dense
}

// readNamedTarget reads a table that names both its anchors and its sensors.
func (t *table) readNamedTarget(ctx context.Context, c columns) (*target, error) {
	names, err := t.anchorsOfHeader(c)
	if err != nil {
		return nil, err
	}
	values, err := t.readNamed(ctx, c, names)
	if err != nil {
		return nil, err
	}
	anchors, sensors := len(c.values), names.Len()-len(c.values)
	if anchors > sensors && t.Anchors == nil {
		t.warnf("%s has %d anchors in its header and only %d sensors below; if it is transposed, the result is for the wrong problem; --anchors checks that",
			t.file, anchors, sensors)
	}
	return &target{t.file, names, mat.NewDense(sensors, anchors, values)}, nil
}

// anchorsOfHeader numbers the anchors, which must be those of the options, if any.
func (t *table) anchorsOfHeader(c columns) (*model.Names, error) {
	line, header, names := t.sample[0].line, t.header(), new(model.Names)
	if _, _, edges := findEnds(header, weakEnds); edges && findColumn(header, nameKeywords[0]) < 0 {
		return nil, t.errorf(line, "this is the header of a graph or of weights; a target's is node,<anchor>,<anchor>,…")
	}
	if findColumn(header[:min(len(header), 1)], "anchor", "anchors") == 0 && c.name == 0 {
		return nil, t.transposed(line)
	}
	for k, anchor := range c.labels {
		if anchor == "" {
			return nil, t.errorf(line, "the anchor's name in column %d is empty", c.values[k]+1)
		}
		if _, added := names.Add(anchor); !added {
			return nil, t.errorf(line, "anchor %.60q is listed twice", anchor)
		}
	}
	given := make([]bool, names.Len())
	for _, anchor := range t.Anchors {
		k, known := names.Index(anchor)
		if !known && !slices.ContainsFunc(t.Anchors, func(other string) bool { return t.count(other) == 0 || slices.Contains(c.labels, other) }) {
			return nil, t.transposed(line)
		} else if !known {
			return nil, t.errorf(line, "unknown anchor %.60q: the header has no column for it%s", anchor, naming.Hint(anchor, names.Len(), names.At))
		}
		given[k] = true
	}
	if missing := slices.Index(given, false); missing >= 0 && len(t.Anchors) > 0 {
		return nil, t.errorf(line, "the header names %.60q, which is not among the anchors given", names.At(missing))
	}
	return names, nil
}

// anchorsOfRemark finds the header that NumPy's savetxt writes as a comment.
func (t *table) anchorsOfRemark(count int, nodes *model.Names) []string {
	for _, remark := range t.remarks {
		names := strings.FieldsFunc(strings.TrimLeft(remark, "#% "), func(r rune) bool { return r == rune(t.separator) || r == ',' })
		for i, name := range names {
			names[i] = strings.TrimSpace(name)
		}
		if len(names) == count+1 && isNameLabel(names[0]) {
			names = names[1:]
		}
		if len(names) == count && all(names, graphRequest{nodes: nodes}.known()) {
			t.warnf("%s: the comment %.60q was taken to name the anchors; --anchors overrides it", t.file, remark)
			return names
		}
	}
	return nil
}

func (s *source) transposed(line int) error {
	return s.errorf(line, "the target is transposed: it needs a row per sensor and a column per anchor")
}

// readTargetFor reads a target that may leave names out, which the graph supplies.
// t is nil if the source is not a table.
func (s *source) readTargetFor(ctx context.Context, t *table, g *graphFile) (*target, error) {
	if t == nil {
		values, err := s.readDense(ctx, "a target")
		if err != nil {
			return nil, err
		}
		return s.nameTarget(g, values, s.Anchors, nil)
	}
	c := t.findColumns(graphRequest{nodes: g.Names}.known())
	if c.name >= 0 && c.labels != nil {
		return t.readNamedTarget(ctx, c)
	}
	anchors, sensors := s.Anchors, new(model.Names)
	if c.labels != nil {
		if _, err := t.anchorsOfHeader(c); err != nil {
			return nil, err
		}
		anchors = c.labels
	} else if anchors == nil {
		anchors = t.anchorsOfRemark(len(c.values), g.Names)
	}
	values, err := t.readNamed(ctx, c, sensors)
	if err != nil {
		return nil, err
	}
	if c.name < 0 {
		sensors = nil
	}
	return s.nameTarget(g, mat.NewDense(len(values)/len(c.values), len(c.values), values), anchors, sensors)
}

// WriteTarget writes W under the header node,<anchor>,<anchor>,….
func WriteTarget(ctx context.Context, w io.Writer, problem *model.Problem, opts WriteOptions) error {
	if err := problem.Validate(); err != nil {
		return err
	}
	anchors := make([]string, problem.Anchors())
	for k := range anchors {
		anchors[k] = problem.Name(k)
	}
	return WriteStates(ctx, w, problem.Network, len(anchors), anchors, problem.Target(), opts)
}
