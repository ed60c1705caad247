package nodetables

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/nametable"
	"github.com/hdc/hdc/model"
)

// A Parser reads a cell. Its error completes "the value …".
type Parser func(style tables.NumberStyle, cell string) (float64, error)

// columnReader says how to read the columns of a table.
type columnReader struct {
	dialect.Columns
	parsers         []Parser // nil, or one for each of Values, which is nil for a plain number
	wholeNames      bool     // names such as 1.000e+00 stand for whole numbers
	headerIsComment bool     // so the labels take no row
}

// namedBlock holds the parsed rows of one block.
type namedBlock struct {
	names  []string
	lines  []int
	values []float64
}

// ReadValues returns the table's numbers, row by row, and adds the rows' names to
// names. Those that it holds already are anchors.
func ReadValues(ctx context.Context, t *tables.Table, c dialect.Columns, names *model.Names) ([]float64, error) {
	return columnReader{Columns: c}.read(ctx, t, names)
}

func (c columnReader) read(ctx context.Context, t *tables.Table, names *model.Names) ([]float64, error) {
	if len(c.Values) == 0 || len(c.Values) > input.MaxColumns {
		return nil, t.Errorf(t.Sample[0].Line, "the table has %d columns of numbers, but needs from 1 to %d", len(c.Values), input.MaxColumns)
	}
	belowHeader := c.Labels != nil && !c.headerIsComment
	t.Numbers = t.FindNumberStyle(c.Values, belowHeader)
	t.Begin(c.Width, belowHeader)
	t.IsData = func(cells []string) bool {
		return c.Name == 0 && t.Separator != tables.Blanks && !slices.ContainsFunc(c.Values, func(i int) bool { return !tables.LooksNumeric(cells[i]) })
	}
	t.IsTotal = func(cells []string) bool { return c.isUnreadable(t.Numbers, cells) }
	var values tables.Collector[float64]
	anchors := names.Len()
	err := tables.ReadGrids(ctx, t,
		func(b *namedBlock, g *tables.Grid) bool { return b.parseGrid(g, t.Numbers, &c) },
		func(b *namedBlock, r *tables.Rows) error { return b.parse(r, t.Numbers, &c) },
		func(b *namedBlock, r *tables.Rows) error {
			err := cmp.Or(b.addNames(t, names, anchors), values.Add(b.values, t, r))
			b.names, b.lines, b.values = b.names[:0], b.lines[:0], b.values[:0]
			return err
		})
	if err == nil && len(values.All) == 0 {
		err = t.Errorf(t.Sample[0].Line, "no row follows the header")
	}
	if err == nil {
		t.WarnOfAlike(names)
	}
	return values.All, err
}

func (b *namedBlock) parse(r *tables.Rows, numbers tables.NumberStyle, c *columnReader) error {
	for k, column := range c.Values {
		v, err := c.parse(k, numbers, r.Cells[column])
		if err != nil {
			return fmt.Errorf("the value %s %w", c.describe(r.Cells, k), err)
		}
		b.values = append(b.values, v)
	}
	if c.Name >= 0 {
		if r.Cells[c.Name] == "" {
			return tables.ErrEmptyName
		}
		b.names, b.lines = append(b.names, c.name(numbers, r.Cells[c.Name])), append(b.lines, r.Line)
	}
	return nil
}

// parseGrid does for plain rows what parse does. It declines them if a value is no number.
func (b *namedBlock) parseGrid(g *tables.Grid, numbers tables.NumberStyle, c *columnReader) bool {
	if c.parsers != nil {
		return false
	}
	room := g.Rows + g.Rows/8 // for the rest of this block, and for later ones
	values, ok := numbers.AppendGrid(slices.Grow(b.values, room*len(c.Values)), g, c.Values)
	if !ok {
		return false
	}
	b.values, b.names, b.lines = values, slices.Grow(b.names, room), slices.Grow(b.lines, room)
	for row := 0; row < g.Rows && c.Name >= 0; row++ {
		b.names, b.lines = append(b.names, c.name(numbers, g.Cell(row, c.Name))), append(b.lines, g.FirstLine+row)
	}
	return true
}

func (c *columnReader) parse(k int, numbers tables.NumberStyle, cell string) (float64, error) {
	if c.parsers != nil && c.parsers[k] != nil {
		return c.parsers[k](numbers, cell)
	}
	return numbers.Parse(cell)
}

func (c *columnReader) name(numbers tables.NumberStyle, cell string) string {
	if c.wholeNames {
		if v, err := numbers.Parse(cell); err == nil {
			return numberName(v)
		}
	}
	return tables.DecodeName(cell)
}

func (c *columnReader) describe(cells []string, k int) string {
	place := fmt.Sprintf("in column %d", c.Values[k]+1)
	if c.Labels != nil {
		place = fmt.Sprintf("in column %.60q", c.Labels[k])
	}
	if c.Name >= 0 {
		return fmt.Sprintf("of %.60q %s", cells[c.Name], place)
	}
	return place
}

func (b *namedBlock) addNames(t *tables.Table, names *model.Names, anchors int) error {
	var numbers [64]int32
	for i, name := range b.names {
		if i%len(numbers) == 0 {
			// This fetches the places of the next names into the cache, all at once.
			(*nametable.Table)(names).IndexAll(numbers[:], b.names[i:min(i+len(numbers), len(b.names))])
		}
		if names.Len() == input.MaxNodes {
			return t.Errorf(b.lines[i], "there are more than %d nodes", input.MaxNodes)
		}
		if node, added := names.Add(name); !added && node < anchors {
			return t.Errorf(b.lines[i], "%.60q is an anchor, so it cannot have a sensor's row", name)
		} else if !added {
			return t.Errorf(b.lines[i], "%.60q is listed twice", name)
		}
	}
	return nil
}
