package nodetables

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

var axisNames = []string{"x", "y", "z"}

func chooseAxes(t *tables.Table, c *Columns) error {
	line := t.Sample[0].Line
	if c.Labels != nil && tables.FindColumn(t.HeaderRow()[c.Name:c.Name+1], slices.Concat(tables.AxisKeywords[:2]...)...) == 0 {
		return t.Errorf(line, "the coordinates have no column of node names")
	}
	var axes []int
	for _, keywords := range tables.AxisKeywords {
		if at := tables.FindColumn(c.Labels, keywords...); at >= 0 {
			axes = append(axes, c.Values[at])
		}
	}
	if len(axes) >= 2 {
		others := slices.DeleteFunc(slices.Clone(c.Values), func(at int) bool { return slices.Contains(axes, at) })
		if len(c.Values) == len(axisNames) && len(others) == 1 && tables.NumericColumn(t.Sample[1:], others[0]) {
			t.Warnf("%s:%d: column %.60q was taken for the third coordinate", t.File, line, t.HeaderRow()[others[0]])
			axes = append(axes, others[0])
		}
		c.Values, c.Labels = axes, axisNames[:len(axes)]
	}
	if len(c.Values) > len(axisNames) {
		return t.Errorf(line, "coordinates are a name and one to three numbers, but the rows have %d numbers", len(c.Values))
	}
	return nil
}

// Table is a row of numbers for each of some named nodes.
type Table struct {
	Names   *model.Names
	Columns []string
	Values  *mat.Dense
	File    string
}

// ReadCoordinates reads a name and one to three numbers for each node.
func ReadCoordinates(ctx context.Context, t *tables.Table) (*Table, error) {
	return readNodeTable(ctx, t, chooseAxes)
}

// ReadStates reads a name and any number of values for each node.
func ReadStates(ctx context.Context, t *tables.Table) (*Table, error) {
	return readNodeTable(ctx, t, func(*tables.Table, *Columns) error { return nil })
}

func readNodeTable(ctx context.Context, t *tables.Table, choose func(*tables.Table, *Columns) error) (*Table, error) {
	c := FindColumns(t, nil)
	if c.Labels != nil && !c.Certain && slices.ContainsFunc(c.Labels, tables.LooksNumeric) { // a node's row, then
		c = headlessColumns(t, nil)
	}
	if c.Name < 0 {
		if c.Width < 2 || slices.ContainsFunc(tables.Column(t.Sample, 0), tables.IsFraction) {
			return nil, t.Errorf(t.Sample[0].Line, "each row must start with a node's name, and go on with numbers")
		}
		c.Name, c.Values = 0, c.Values[1:]
	}
	if err := choose(t, &c); err != nil {
		return nil, err
	}
	names := new(model.Names)
	values, err := ReadValues(ctx, t, c, names)
	if err != nil {
		return nil, err
	}
	for k := len(c.Labels); k < len(c.Values); k++ {
		c.Labels = append(c.Labels, fmt.Sprint("x", k+1))
	}
	return &Table{names, slices.Clone(c.Labels), mat.NewDense(names.Len(), len(c.Values), values), t.File}, nil
}
