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
)

// ReadRightHandSides is ReadTable without a column that numbers the rows.
func ReadRightHandSides(ctx context.Context, t *tables.Table) (*mat.Dense, error) {
	m, err := ReadTable(ctx, t)
	if err != nil {
		return nil, err
	}
	rows, width := m.Dims()
	last := t.Sample[len(t.Sample)-1]
	if width < 2 || tables.Filled(last.Cells) > width || t.NodeColumn == input.NoColumn {
		return m, nil // the header has shown any index
	}
	var header []string
	if !tables.AllNumbers(t.Sample[0].Full()) {
		header = t.Sample[0].Full()
	}
	index, err := dialect.NamedColumn(t.Source, header, width)
	switch {
	case err != nil:
		return nil, err
	case index >= 0:
		return withoutColumn(m, index), nil
	case rows < 2 || !nodetables.CountsRows(m):
		return m, nil
	case header != nil && (tables.SuggestsNames(header[0]) || tables.FindColumn(header[:1], "i", "k", "n", "row", "idx") == 0):
		return withoutColumn(m, 0), nil
	case header == nil && m.At(0, 0) == 0 && tables.All(tables.Column(t.Sample, 0), tables.IsInteger) && tables.All(tables.Column(t.Sample, 1), tables.IsFraction):
		t.Warnf("%s: column 1 was taken for a row index; if it is a right-hand side, %v", t.File, hint.Set(hint.NoColumn))
		return withoutColumn(m, 0), nil
	}
	t.Warnf("%s: column 1 looks like a row index, but was taken for a right-hand side; settle it with %v or %v",
		t.File, hint.FirstColumn, hint.NoColumn)
	return m, nil
}

func withoutColumn(m *mat.Dense, at int) *mat.Dense {
	rows, width := m.Dims()
	kept := mat.NewDense(rows, width-1, nil)
	for row := range rows {
		kept.SetRow(row, slices.Delete(m.RawRowView(row), at, at+1))
	}
	return kept
}
