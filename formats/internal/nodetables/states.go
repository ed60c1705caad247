package nodetables

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// ReadStates reads any number of values for each node.
func ReadStates(ctx context.Context, t *tables.Table) (*Table, error) {
	l, reading, err := dialect.OfStates(t)
	reading.Apply(t)
	if err != nil {
		return nil, err
	}
	return ReadRows(ctx, t, l, l.Values, nil)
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
