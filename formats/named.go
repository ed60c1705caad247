package formats

import (
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/model"
)

// namedBlock holds the parsed rows of one block.
type namedBlock struct {
	names  []string
	lines  []int
	values []float64
}

// readNamed returns the table's numbers, row by row, and adds the rows' names to
// names. Those that it holds already are anchors.
func (t *table) readNamed(ctx context.Context, c columns, names *model.Names) ([]float64, error) {
	if len(c.values) == 0 || len(c.values) > maxColumns {
		return nil, t.errorf(t.sample[0].line, "the table has %d columns of numbers, but needs from 1 to %d", len(c.values), maxColumns)
	}
	t.numbers = t.findNumberStyle(c.values, c.labels != nil)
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
		if names.Len() == maxNodes {
			return t.errorf(b.lines[i], "there are more than %d nodes", maxNodes)
		}
		if node, added := names.Add(name); !added && node < anchors {
			return t.errorf(b.lines[i], "%.60q is an anchor, so it cannot have a sensor's row", name)
		} else if !added {
			return t.errorf(b.lines[i], "%.60q is listed twice", name)
		}
	}
	return nil
}
