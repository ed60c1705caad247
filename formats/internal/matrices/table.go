package matrices

import (
	"context"
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// ReadTable reads the numbers of a table, and drops its names.
func ReadTable(ctx context.Context, t *tables.Table) (*mat.Dense, error) {
	c, reading := dialect.OfNodes(t, nil)
	reading.Apply(t)
	if !c.Certain && c.Labels != nil { // a header over numbers alone
		c = dialect.Columns{Name: -1, Width: c.Width}.WithValuesFrom(0, t.HeaderRow())
	}
	values, err := nodetables.ReadValues(ctx, t, c, new(model.Names))
	if err != nil {
		return nil, err
	}
	width := len(c.Values)
	if c.Labels == nil && c.Name < 0 && t.Header == input.WithHeader && len(values) > width {
		values = values[width:]
	} else if c.Labels == nil && c.Name < 0 && t.Header == "" && hasPandasHeader(t, len(values)/width) {
		t.Warnf("%s:%d: the row was taken for the header that pandas writes; if it holds values, %v",
			t.File, t.Sample[0].Line, hint.Set(hint.WithoutHeader))
		values = values[width:]
	}
	return mat.NewDense(len(values)/width, width, values), nil
}

// hasPandasHeader finds 0,1,… above a square, or above numbers that all have a point.
func hasPandasHeader(t *tables.Table, rows int) bool {
	top, body := t.Sample[0].Full(), t.Sample[1:]
	if t.Separator == tables.Blanks && !t.Tabbed || len(body) == 0 || len(top) == 0 || top[0] != "0" || !tables.CountsUp(top) || rows == len(top) {
		return false
	}
	hasInteger := func(row tables.SampleRow) bool { return slices.ContainsFunc(row.Cells, tables.IsInteger) }
	return len(top) > 1 && (rows == len(top)+1 || !slices.ContainsFunc(body, hasInteger))
}
