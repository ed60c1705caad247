package formats

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// Table is a row of numbers for each of some named nodes.
type Table struct {
	Names   *model.Names
	Columns []string
	Values  *mat.Dense

	file string
}

// Select returns the rows of the network's nodes from and up to, but without, to.
// It returns nil for an empty range.
func (t *Table) Select(network *model.Network, from, to int) (*mat.Dense, error) {
	if t.Values == nil || network == nil || from < 0 || from > to || to > network.Anchors()+network.Sensors() {
		return nil, fmt.Errorf("%w: the table is empty, or the range is not among the network's nodes", model.ErrInvalid)
	}
	if from == to {
		return nil, nil
	}
	_, width := t.Values.Dims()
	if err := memory.Check("a copy of the table", 8*float64(to-from)*float64(width)); err != nil {
		return nil, &Error{File: t.file, Cause: err}
	}
	selected := mat.NewDense(to-from, width, nil)
	for node := from; node < to; node++ {
		name := network.Name(node)
		row, found := t.Names.Index(name)
		if !found {
			return nil, &Error{File: t.file, Cause: fmt.Errorf("node %.60q has no row%s", name, naming.Hint(name, t.Names.Len(), t.Names.At))}
		}
		selected.SetRow(node-from, t.Values.RawRowView(row))
	}
	return selected, nil
}

func newPublicTable(t *nodetables.Table, err error) (*Table, error) {
	if err != nil {
		return nil, publicError(err)
	}
	return &Table{Names: t.Names, Columns: t.Columns, Values: t.Values, file: t.File}, nil
}
