package formats

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// Table is a row of numbers for each of some named nodes.
type Table struct {
	Names   *model.Names
	Columns []string
	Values  *mat.Dense
	// Geographic means that a row is longitude and latitude in degrees, in that order,
	// and perhaps height in metres. Package recipes measures and projects those.
	Geographic bool
	// Nameless means that the file gave no names, so that Names are 0, 1, 2 and so on.
	Nameless bool

	file                    string
	namesInDoubt, fromGraph bool
}

// Select returns the rows of the network's nodes from and up to, but without, to.
// It returns nil for an empty range.
//
// The rows of a nameless table go to numbered nodes in numeric order: to those of the
// range if there are as many, and else to all of the network.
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
	rows, err := t.rowsOf(network, from, to)
	if err != nil {
		return nil, &Error{File: t.file, Cause: err}
	}
	selected := mat.NewDense(to-from, width, nil)
	for i, row := range rows {
		selected.SetRow(i, t.Values.RawRowView(row))
	}
	return selected, nil
}

func (t *Table) rowsOf(network *model.Network, from, to int) ([]int, error) {
	if t.Nameless {
		return namelessRows(t.Values.RawMatrix().Rows, network, from, to)
	}
	rows, find := make([]int, to-from), naming.Finder(t.Names)
	for i := range rows {
		row, found := find(network.Name(from + i))
		if !found {
			return nil, t.missing(network.Name(from + i))
		}
		rows[i] = row
	}
	return rows, nil
}

func (t *Table) missing(name string) error {
	similar := naming.Hint(name, t.Names.Len(), t.Names.At)
	if t.fromGraph {
		return fmt.Errorf("node %.60q has no position%s", name, similar)
	}
	if t.namesInDoubt && similar == "" {
		return hint.Errorf("node %.60q has no row; if the first column holds values rather than names, %v", name, hint.Set(hint.NoColumn))
	}
	return fmt.Errorf("node %.60q has no row%s", name, similar)
}

func newPublicTable(t *nodetables.Table, err error) (*Table, error) {
	if err != nil {
		return nil, publicError(err)
	}
	return &Table{
		Names: t.Names, Columns: t.Columns, Values: t.Values, Geographic: t.Geographic, Nameless: t.Nameless,
		file: t.File, namesInDoubt: t.NamesInDoubt, fromGraph: t.FromGraph,
	}, nil
}
