package nodetables

import (
	"context"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/model"
)

// WriteStates writes row i of values after the name of the network's node from+i.
func WriteStates(ctx context.Context, w io.Writer, network *model.Network, from int, columns []string, values mat.Matrix, threads int) error {
	if network == nil || absent.Matrix(values) {
		return fmt.Errorf("%w: a network and its values are needed", model.ErrInvalid)
	}
	rows, width := values.Dims()
	if nodes := network.Anchors() + network.Sensors(); from < 0 || from+rows > nodes || width != len(columns) {
		return fmt.Errorf("%w: %d×%d values from node %d on do not fit %d nodes and %d columns", model.ErrInvalid, rows, width, from, nodes, len(columns))
	}
	return tables.WriteCSV(ctx, w, append([]string{"node"}, columns...), tables.Section{Items: rows, Cells: 1 + width, Format: func(out []byte, i int) []byte {
		out = tables.AppendName(out, network.Name(from+i))
		for k := range width {
			out = tables.AppendNumber(append(out, ','), values.At(i, k))
		}
		return append(out, '\n')
	}}, threads)
}

// AxisNames head the columns of coordinates, also of those on the globe.
var AxisNames = []string{"x", "y", "z"}

// WriteCoordinates writes node,x,y,z rows, with one to three axes.
func WriteCoordinates(ctx context.Context, w io.Writer, network *model.Network, coords mat.Matrix, threads int) error {
	if network == nil || absent.Matrix(coords) {
		return fmt.Errorf("%w: a network and its coordinates are needed", model.ErrInvalid)
	}
	nodes := network.Anchors() + network.Sensors()
	rows, axes := coords.Dims()
	if rows != nodes || axes < 1 || axes > len(AxisNames) {
		return fmt.Errorf("%w: the coordinates are %d×%d, but need a row for each of %d nodes and 1 to 3 columns", model.ErrInvalid, rows, axes, nodes)
	}
	return WriteStates(ctx, w, network, 0, AxisNames[:axes], coords, threads)
}

// WriteSensorBounds writes node,v,error_bound,residual rows.
func WriteSensorBounds(ctx context.Context, w io.Writer, network *model.Network, bounds *model.SensorBounds, threads int) error {
	if network == nil || bounds == nil {
		return fmt.Errorf("%w: a network and its bounds are needed", model.ErrInvalid)
	}
	columns := [][]float64{bounds.Gains, bounds.ErrorBounds, bounds.Residuals}
	if slices.ContainsFunc(columns, func(column []float64) bool { return len(column) != network.Sensors() }) {
		return fmt.Errorf("%w: the bounds belong to another network", model.ErrInvalid)
	}
	return tables.WriteCSV(ctx, w, []string{"node", "v", "error_bound", "residual"}, tables.Section{Items: network.Sensors(), Cells: 4, Format: func(out []byte, i int) []byte {
		out = tables.AppendName(out, network.SensorName(i))
		for _, column := range columns {
			out = tables.AppendNumber(append(out, ','), column[i])
		}
		return append(out, '\n')
	}}, threads)
}
