package formats

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hdc/hdc/model"
)

// nameKeywords head a column of node names, the likeliest first.
var nameKeywords = []string{"node", "nodes", "nodeid", "nodename", "sensor", "sensors", "sensorid", "name", "id", "label", "vertex", "mac"}

// columns is the layout of a table with a row of numbers per node.
type columns struct {
	name   int      // −1 if the rows have no names
	values []int    // the columns of numbers
	labels []string // their names; nil without a header
	width  int
	// sure means that knowing the nodes' names could not change the layout.
	sure bool
}

// findColumns tells the layout from the sample. known, if not nil, tells the
// names of nodes.
func (t *table) findColumns(known func(string) bool) columns {
	t.dropTitles(func(cells []string) bool {
		at := findColumn(cells, nameKeywords...)
		return at >= 0 && filled(cells) > 1 && (known == nil || !known(cells[at])) && (at == 0 && keyword(cells[0]) == "node" || !allNumbers(cells[1:filled(cells)]) || t.sample[0].cells[0] == cells[0])
	})
	header, body := t.header(), t.sample[1:]
	if len(header) == 0 || !t.startsWithHeader(header, known) {
		c := columns{name: -1, width: filled(t.sample[0].cells)}
		if c.width > 1 && !numericColumn(t.sample, 0) {
			c.name = 0
		}
		return c.withValuesFrom(0, nil)
	}
	// pandas and R number the rows in a column of their own, before all others.
	first := 0
	for first < len(header)-1 && isIndexLabel(header[first]) {
		first++
	}
	c := columns{name: findColumn(header, nameKeywords...), width: len(header), sure: true}
	textual := slices.IndexFunc(indexes(len(header)), func(i int) bool { return i >= first && len(body) > 0 && !numericColumn(body, i) })
	switch {
	case c.name == first || c.name >= 0 && (textual == c.name || textual < 0 && (first == 0 || numericColumn(body, first-1))):
	case first > 0 && (textual != first || !numericColumn(body, first-1)):
		c.name = first - 1
	case textual >= 0:
		c.name = textual
	case known != nil && known(decodeName(header[0])):
		c.name = -1
	default:
		c.name, c.sure = 0, false
	}
	return c.withValuesFrom(first, header)
}

func isIndexLabel(cell string) bool {
	return cell == "" || strings.HasPrefix(cell, "Unnamed: ") || cell == "...1" || keyword(cell) == "index"
}

func (t *table) startsWithHeader(header []string, known func(string) bool) bool {
	first := decodeName(header[0])
	switch {
	case isIndexLabel(first), !allNumbers(slices.DeleteFunc(slices.Clone(header[1:]), func(cell string) bool { return cell == "" })):
		return true
	case looksNumeric(first):
		return false
	case known != nil:
		return !known(first) || len(header) == 1
	}
	return findColumn(header[:1], nameKeywords...) == 0 || numericColumn(t.sample[1:], 0)
}

func (c columns) withValuesFrom(first int, header []string) columns {
	for i := first; i < c.width; i++ {
		if i != c.name {
			if c.values = append(c.values, i); header != nil {
				c.labels = append(c.labels, strings.Clone(decodeName(header[i])))
			}
		}
	}
	return c
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// namedBlock holds the parsed rows of one block.
type namedBlock struct {
	names  []string
	lines  []int
	values []float64
}

// readNamed returns the table's numbers, row by row, and adds the rows' names to
// names. Those that it holds already are anchors.
func (t *table) readNamed(ctx context.Context, c columns, names *model.Names) ([]float64, error) {
	if len(c.values) == 0 || len(c.values) > MaxColumns {
		return nil, t.errorf(t.sample[0].line, "the table has %d columns of numbers, but needs from 1 to %d", len(c.values), MaxColumns)
	}
	t.begin(c.width, c.labels != nil)
	t.isData = func(cells []string) bool {
		return c.name == 0 && t.separator != blanks && !slices.ContainsFunc(c.values, func(i int) bool { return !looksNumeric(cells[i]) })
	}
	var values collector[float64]
	anchors := names.Len()
	err := readRows(ctx, t,
		func(b *namedBlock, r *rows) error { return b.parse(r, t.numbers, &c) },
		func(b *namedBlock, r *rows) error {
			err := b.addNames(t, names, anchors)
			values.add(b.values, t, r)
			b.names, b.lines, b.values = b.names[:0], b.lines[:0], b.values[:0]
			return err
		})
	if err == nil && len(values.all) == 0 {
		err = t.errorf(t.sample[0].line, "no row follows the header")
	}
	return values.all, err
}

func (b *namedBlock) parse(r *rows, numbers numberStyle, c *columns) error {
	for k, column := range c.values {
		v, err := numbers.parse(r.cells[column])
		if err != nil {
			return fmt.Errorf("the value %s %w", c.describe(r.cells, k), err)
		}
		b.values = append(b.values, v)
	}
	if c.name >= 0 {
		if r.cells[c.name] == "" {
			return errEmptyName
		}
		b.names, b.lines = append(b.names, decodeName(r.cells[c.name])), append(b.lines, r.line)
	}
	return nil
}

func (c *columns) describe(cells []string, k int) string {
	place := fmt.Sprintf("in column %d", c.values[k]+1)
	if c.labels != nil {
		place = fmt.Sprintf("in column %.60q", c.labels[k])
	}
	if c.name >= 0 {
		return fmt.Sprintf("of %.60q %s", cells[c.name], place)
	}
	return place
}

func (b *namedBlock) addNames(t *table, names *model.Names, anchors int) error {
	for i, name := range b.names {
		if names.Len() == MaxNodes {
			return t.errorf(b.lines[i], "there are more than %d nodes", MaxNodes)
		}
		if node, added := names.Add(name); !added && node < anchors {
			return t.errorf(b.lines[i], "%.60q is an anchor, so it cannot have a sensor's row", name)
		} else if !added {
			return t.errorf(b.lines[i], "%.60q is listed twice", name)
		}
	}
	return nil
}
