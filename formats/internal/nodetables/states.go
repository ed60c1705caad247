package nodetables

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// ReadStates reads any number of values for each node.
func ReadStates(ctx context.Context, t *tables.Table) (*Table, error) {
	l, err := FindLayout(t, func([]string) bool { return false }, func(string) bool { return false })
	if err != nil {
		return nil, err
	}
	if l.FirstIsOpen {
		cells := tables.Column(l.Body, 0)
		hasFractions := slices.ContainsFunc(cells, tables.IsFraction)
		switch {
		case l.Width > 1 && (!hasFractions || l.Header != nil && mayLabelNames(l.Header[0]) && tables.Distinct(cells)):
			l.Name = 0
		case l.Width > 1 && AreNumberings(cells):
			return nil, t.Errorf(l.FirstLine, NamesOrValues)
		default:
			l.Name, l.Values = -1, tables.Indexes(l.Width)
		}
	}
	return l.Read(ctx, t, slices.DeleteFunc(l.Values, func(at int) bool { return at == l.Name }), nil)
}

// mayLabelNames holds for a word such as "desk", but not for "x", "u1" or "0".
func mayLabelNames(cell string) bool {
	words := tables.Words(cell)
	return len(words) > 0 && len(words[0]) > 1 && !tables.IsInteger(words[len(words)-1])
}

// StatesFromMatrix takes the rows of a matrix for the states of nodes.
func StatesFromMatrix(s *input.Source, m *mat.Dense) (*Table, error) {
	table, name, err := NameRows(s, m)
	if err != nil {
		return nil, err
	}
	columns := slices.DeleteFunc(tables.Indexes(len(table.Columns)), func(at int) bool { return at == name })
	if len(columns) == 0 || len(columns) > input.MaxColumns {
		return nil, s.Errorf(0, "the matrix has %d columns of values, but needs from 1 to %d", len(columns), input.MaxColumns)
	}
	if name >= 0 {
		table.Keep(columns)
	}
	return table, nil
}
