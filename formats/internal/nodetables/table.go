package nodetables

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// Table is a row of numbers for each of some nodes. formats.Table documents it.
type Table struct {
	Names                *model.Names
	Columns              []string
	Values               *mat.Dense
	Geographic, Nameless bool

	File string
	// NamesInDoubt means that the names are numbers that might have been values.
	NamesInDoubt bool
	// FromGraph means that the rows are the positions that a graph's file stores.
	FromGraph bool
}

// numberRows names the rows 0, 1, 2 and so on.
func (t *Table) numberRows() {
	t.Nameless = true
	for row := range t.Values.RawMatrix().Rows {
		t.Names.Add(strconv.Itoa(row))
	}
}

// Keep drops all but the given columns, which take that order.
func (t *Table) Keep(columns []int) {
	kept := mat.NewDense(t.Names.Len(), len(columns), nil)
	for row := range t.Names.Len() {
		for k, at := range columns {
			kept.Set(row, k, t.Values.At(row, at))
		}
	}
	t.Values, t.Columns = kept, numberedLabels(len(columns))
}

// NameRows makes a table of a whole matrix. Its rows are numbered, unless
// Options.NodeColumn gives the column of their names, which is returned, or else −1.
func NameRows(s *input.Source, m *mat.Dense) (table *Table, name int, err error) {
	rows, width := m.Dims()
	name, err = dialect.NamedColumn(s, nil, width)
	if err != nil {
		return nil, -1, err
	}
	table = &Table{Names: new(model.Names), Columns: numberedLabels(width), Values: m, File: s.File}
	if name < 0 {
		if s.NodeColumn == "" && width > 1 && rows >= dialect.LeastNumberings && CountsRows(m) {
			s.Warnf("%s: the first column counts the rows, but was taken for values; if it names the nodes, %v", s.File, hint.Set(hint.FirstColumn))
		}
		table.numberRows()
		return table, name, nil
	}
	for row := range rows {
		if _, added := table.Names.Add(numberName(m.At(row, name))); !added {
			return nil, -1, s.Errorf(0, "%q is listed twice", numberName(m.At(row, name)))
		}
	}
	return table, name, nil
}

func numberName(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

// CountsRows reports whether the first column is 0, 1, 2, … or 1, 2, 3, ….
func CountsRows(m *mat.Dense) bool {
	column := mat.Col(nil, 0, m)
	for row, v := range column {
		if v != column[0]+float64(row) {
			return false
		}
	}
	return slices.Contains([]float64{0, 1}, column[0])
}

// ReadRows reads the names and the given columns. parsers is nil, or has an entry for each.
func ReadRows(ctx context.Context, t *tables.Table, l dialect.Rows, columns []int, parsers []Parser) (*Table, error) {
	c := columnReader{Columns: dialect.Columns{Name: l.Name, Values: columns, Width: l.Width}, parsers: parsers, headerIsComment: l.HeaderIsComment}
	table := &Table{Names: new(model.Names), File: t.File, NamesInDoubt: l.FirstIsOpen && l.Name == 0}
	table.Columns = numberedLabels(len(columns))
	if l.Header != nil {
		for k, at := range columns {
			table.Columns[k] = strings.Clone(tables.DecodeName(l.Header[at]))
		}
		c.Labels = table.Columns
	}
	c.wholeNames = l.HasWholeNames()
	values, err := c.read(ctx, t, table.Names)
	if err != nil {
		return nil, err
	}
	table.Values = mat.NewDense(len(values)/len(columns), len(columns), values)
	if l.Name < 0 {
		table.numberRows()
	}
	return table, nil
}

func numberedLabels(count int) []string {
	labels := make([]string, count)
	for k := range labels {
		labels[k] = fmt.Sprint("x", k+1)
	}
	return labels
}
