package problems

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// entry is a row of a sparse target. Its nodes have the numbers of the graph's, and then of others.
type entry struct {
	sensor, anchor int32
	line           int
	value          float64
}

type entryBlock struct {
	entries []entry
	names   [][2]string
}

// What a node of a sparse target is.
const (
	undecided = iota
	isAnchor
	isSensor
)

// entryReader sorts the nodes into anchors and sensors, each in the order of their first mention.
type entryReader struct {
	*tables.Table
	graph *graphs.File
	// A file of weights leaves out the anchors that it does not use, so those are not unknown.
	areWeights bool
	find       func(string) (int, bool)
	others     model.Names
	roles      []int8
	order      [3][]int32 // by role
}

// readEntries reads sensor,anchor,weight rows, for the nodes of a graph.
func readEntries(ctx context.Context, t *tables.Table, c dialect.Entries, g *graphs.File, areWeights bool) (*target, error) {
	r := &entryReader{Table: t, graph: g, areWeights: areWeights, find: naming.Finder(g.Names), roles: make([]int8, g.Names.Len())}
	for _, anchor := range t.Anchors {
		if _, err := r.take(anchor, isAnchor, 0); err != nil {
			return nil, err
		}
	}
	t.Numbers = t.FindNumberStyle([]int{c.Weight}, true)
	t.Begin(len(t.HeaderRow()), true)
	var entries tables.Collector[entry]
	parse := func(b *entryBlock, rows *tables.Rows) error {
		value, err := t.Numbers.Parse(rows.Cells[c.Weight])
		if err != nil {
			return fmt.Errorf("the weight %w", err)
		}
		b.entries = append(b.entries, entry{line: rows.Line, value: value})
		b.names = append(b.names, [2]string{tables.DecodeName(rows.Cells[c.Sensor]), tables.DecodeName(rows.Cells[c.Anchor])})
		return nil
	}
	merge := func(b *entryBlock, rows *tables.Rows) (err error) {
		for n := 0; n < len(b.entries) && err == nil; n++ {
			e := &b.entries[n]
			if e.anchor, err = r.take(b.names[n][1], isAnchor, e.line); err == nil {
				e.sensor, err = r.take(b.names[n][0], isSensor, e.line)
			}
		}
		err = cmp.Or(err, entries.Add(b.entries, t, rows))
		b.entries, b.names = b.entries[:0], b.names[:0]
		return err
	}
	if err := tables.ReadRows(ctx, t, parse, merge); err != nil {
		return nil, err
	} else if len(entries.All) == 0 {
		return nil, t.Errorf(t.Sample[0].Line, "no row follows the header")
	}
	return r.target(entries.All)
}

// take gives a node its role, and returns its number.
func (r *entryReader) take(name string, role int8, line int) (int32, error) {
	word := [...]string{isAnchor: "anchor", isSensor: "sensor"}[role]
	node, known := r.find(name)
	if !known && r.areWeights && role == isAnchor && name != "" {
		other, added := r.others.Add(name)
		if node = r.graph.Names.Len() + other; added {
			r.roles = append(r.roles, undecided)
		}
	} else if !known {
		return 0, r.Errorf(line, "unknown %s %.60q: it is not in %s%s", word, name, r.graph.FileName, naming.Hint(name, r.graph.Names.Len(), r.graph.Names.At))
	}
	switch {
	case r.roles[node] == role:
	case r.roles[node] != undecided:
		return 0, r.Errorf(line, "%.60q is both an anchor and a sensor", name)
	case role == isAnchor && line > 0 && r.Anchors != nil:
		return 0, r.Errorf(line, "unknown anchor %.60q: it is not among those of %v", name, hint.Anchors)
	default:
		r.roles[node], r.order[role] = role, append(r.order[role], int32(node))
	}
	return int32(node), nil
}

// target makes sensors of the nodes that no row names, or anchors of those that have no weights.
func (r *entryReader) target(entries []entry) (*target, error) {
	for node, listens := range r.graph.Receivers() {
		if r.roles[node] == undecided && r.areWeights && !listens {
			r.order[isAnchor] = append(r.order[isAnchor], int32(node))
		} else if r.roles[node] == undecided {
			r.order[isSensor] = append(r.order[isSensor], int32(node))
		}
	}
	w, place := &target{file: r.File, names: new(model.Names)}, make([]int, len(r.roles))
	for _, nodes := range r.order {
		for at, node := range nodes {
			if place[node] = at; int(node) < r.graph.Names.Len() {
				w.names.Add(r.graph.Names.At(int(node)))
			} else {
				w.names.Add(r.others.At(int(node) - r.graph.Names.Len()))
			}
		}
	}
	k := len(r.order[isAnchor])
	w.values = sparse.Collect(len(r.order[isSensor]), k, func(do func(i, j int, value float64)) {
		for _, e := range entries {
			do(place[e.sensor], place[e.anchor], e.value)
		}
	})
	for n, e := range entries {
		if i, anchor := place[e.sensor], place[e.anchor]; w.values.At(i, anchor) != e.value {
			again := entries[n+slices.IndexFunc(entries[n:], func(other entry) bool {
				return other.sensor == e.sensor && other.anchor == e.anchor && other.value != e.value
			})]
			return nil, r.Errorf(again.line, "the entry of %.60q for %.60q is %g, but was %g in line %d", w.names.At(k+i), w.names.At(anchor), again.value, e.value, e.line)
		}
	}
	w.warnOfEmptyRows(r.Source)
	return w, nil
}

// warnOfEmptyRows counts the sensors for which a sparse file has no entry.
func (w *target) warnOfEmptyRows(s *input.Source) {
	view, isSparse := w.values.(sparse.View)
	var empty []string
	for i := 0; isSparse && i < view.Size(); i++ {
		if view.Start[i] == view.Start[i+1] {
			empty = append(empty, w.names.At(view.Cols+i))
		}
	}
	if empty != nil {
		s.Warnf("%s has no entries for %d of %d sensors, so their target is zero: %s", w.file, len(empty), view.Size(), naming.List(len(empty), func(i int) string { return empty[i] }))
	}
}
