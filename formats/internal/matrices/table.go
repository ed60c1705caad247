package matrices

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// ReadTable reads the numbers of a table, and drops its names.
func ReadTable(ctx context.Context, t *tables.Table) (*mat.Dense, error) {
	c := nodetables.FindColumns(t, nil)
	if !c.Certain && c.Labels != nil { // a header over numbers alone
		c = nodetables.Columns{Name: -1, Width: c.Width}.WithValuesFrom(0, t.HeaderRow())
	}
	values, err := nodetables.ReadValues(ctx, t, c, new(model.Names))
	if err != nil {
		return nil, err
	}
	return mat.NewDense(len(values)/len(c.Values), len(c.Values), values), nil
}
