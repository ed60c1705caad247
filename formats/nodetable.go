package formats

import (
	"context"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/absent"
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

var axisNames = []string{"x", "y", "z"}

// ReadCoordinates reads a name and one to three numbers for each node. Where a
// header has x and y, or latitude and longitude, other columns are ignored.
func ReadCoordinates(ctx context.Context, path string, opts Options) (*Table, error) {
	return readNodeTable(ctx, path, opts, (*table).chooseAxes)
}

var axisKeywords = [][]string{{"x", "longitude", "lon", "lng", "long"}, {"y", "latitude", "lat"}, {"z"}}

func (t *table) chooseAxes(c *columns) error {
	line := t.sample[0].line
	if c.labels != nil && findColumn(t.header()[c.name:c.name+1], slices.Concat(axisKeywords[:2]...)...) == 0 {
		return t.errorf(line, "the coordinates have no column of node names")
	}
	var axes []int
	for _, keywords := range axisKeywords {
		if at := findColumn(c.labels, keywords...); at >= 0 {
			axes = append(axes, c.values[at])
		}
	}
	if len(axes) >= 2 {
		others := slices.DeleteFunc(slices.Clone(c.values), func(at int) bool { return slices.Contains(axes, at) })
		if len(c.values) == len(axisNames) && len(others) == 1 && numericColumn(t.sample[1:], others[0]) {
			t.warnf("%s:%d: column %.60q was taken for the third coordinate", t.file, line, t.header()[others[0]])
			axes = append(axes, others[0])
		}
		c.values, c.labels = axes, axisNames[:len(axes)]
	}
	if len(c.values) > len(axisNames) {
		return t.errorf(line, "coordinates are a name and one to three numbers, but the rows have %d numbers", len(c.values))
	}
	return nil
}

// ReadStates reads a name and any number of values for each node.
func ReadStates(ctx context.Context, path string, opts Options) (*Table, error) {
	return readNodeTable(ctx, path, opts, func(*table, *columns) error { return nil })
}

func readNodeTable(ctx context.Context, path string, opts Options, choose func(*table, *columns) error) (*Table, error) {
	t, err := openTable(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	defer t.close()
	c := t.findColumns(nil)
	if c.labels != nil && !c.sure && slices.ContainsFunc(c.labels, looksNumeric) { // a node's row, then
		c = t.headlessColumns(nil)
	}
	if c.name < 0 {
		if c.width < 2 || slices.ContainsFunc(column(t.sample, 0), isFraction) {
			return nil, t.errorf(t.sample[0].line, "each row must start with a node's name, and go on with numbers")
		}
		c.name, c.values = 0, c.values[1:]
	}
	if err := choose(t, &c); err != nil {
		return nil, err
	}
	names := new(model.Names)
	values, err := t.readNamed(ctx, c, names)
	if err != nil {
		return nil, err
	}
	for k := len(c.labels); k < len(c.values); k++ {
		c.labels = append(c.labels, fmt.Sprint("x", k+1))
	}
	return &Table{names, slices.Clone(c.labels), mat.NewDense(names.Len(), len(c.values), values), t.file}, nil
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

// WriteStates writes a row per node under the header node,<columns>. Row i of
// values belongs to the network's node from+i.
func WriteStates(ctx context.Context, w io.Writer, network *model.Network, from int, columns []string, values mat.Matrix, opts WriteOptions) error {
	if network == nil || absent.Matrix(values) {
		return fmt.Errorf("%w: a network and its values are needed", model.ErrInvalid)
	}
	rows, width := values.Dims()
	if nodes := network.Anchors() + network.Sensors(); from < 0 || from+rows > nodes || width != len(columns) {
		return fmt.Errorf("%w: %d×%d values from node %d on do not fit %d nodes and %d columns", model.ErrInvalid, rows, width, from, nodes, len(columns))
	}
	return writeCSV(ctx, w, append([]string{"node"}, columns...), section{rows, 1 + width, func(out []byte, i int) []byte {
		out = appendName(out, network.Name(from+i))
		for k := range width {
			out = appendNumber(append(out, ','), values.At(i, k))
		}
		return append(out, '\n')
	}}, opts.Threads)
}

// WriteCoordinates writes each node's name and position. coords has a row per
// node, anchors first, and one to three columns, which are headed x, y and z.
func WriteCoordinates(ctx context.Context, w io.Writer, network *model.Network, coords mat.Matrix, opts WriteOptions) error {
	if network == nil || absent.Matrix(coords) {
		return fmt.Errorf("%w: a network and its coordinates are needed", model.ErrInvalid)
	}
	nodes := network.Anchors() + network.Sensors()
	rows, axes := coords.Dims()
	if rows != nodes || axes < 1 || axes > len(axisNames) {
		return fmt.Errorf("%w: the coordinates are %d×%d, but need a row for each of %d nodes and 1 to 3 columns", model.ErrInvalid, rows, axes, nodes)
	}
	return WriteStates(ctx, w, network, 0, axisNames[:axes], coords, opts)
}
