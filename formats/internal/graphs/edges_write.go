package graphs

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/decimal"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// WriteEdges writes each link of an undirected network once.
func WriteEdges(ctx context.Context, w io.Writer, network *model.Network, threads int) error {
	if network == nil {
		return fmt.Errorf("%w: the network is nil", model.ErrInvalid)
	}
	if err := requireUndirected(ctx, network, threads); err != nil {
		return err
	}
	cells := tables.NewNodeCells(network, threads)
	return tables.WriteCSV(ctx, w, []string{"source", "target"}, tables.BySensor(network, func(out []byte, i int) []byte {
		for _, node := range network.Hears(i) {
			if int(node) < network.Anchors()+i {
				out = append(cells.Append(append(cells.Append(out, int(node)), ','), network.Anchors()+i), '\n')
			}
		}
		return out
	}), threads)
}

func requireUndirected(ctx context.Context, network *model.Network, threads int) error {
	k := network.Anchors()
	return parallel.Try(threads, network.Sensors(), tables.NodesPerChunk, func(_, lo, hi int) error {
		for i := lo; i < hi; i++ {
			for _, node := range network.Hears(i) {
				if j := int(node) - k; j >= 0 {
					if _, mutual := slices.BinarySearch(network.Hears(j), int32(k+i)); !mutual {
						return fmt.Errorf("%w: the link from %q to %q works one way only", model.ErrInvalid, network.SensorName(j), network.SensorName(i))
					}
				}
			}
		}
		return ctx.Err()
	})
}

// WriteWeights writes source,target,weight rows, with at least one for each sensor.
// Weights with memory have a fourth column, lag.
func WriteWeights(ctx context.Context, w io.Writer, weights *model.Weights, threads int) error {
	if err := weights.Validate(); err != nil {
		return err
	}
	header, present := []string{"source", "target", "weight"}, ""
	if weights.HasMemory() {
		header, present = append(header, "lag"), ",0"
	}
	network, cells := weights.Network, tables.NewNodeCells(weights.Network, threads)
	appendRow := func(out []byte, source, target int, weight float64, lag string) []byte {
		out = append(cells.Append(out, source), ',')
		out = append(cells.Append(out, target), ',')
		out = decimal.Append(out, weight)
		if lag != "" {
			out = append(out, lag...)
		}
		return append(out, '\n')
	}
	return tables.WriteCSV(ctx, w, header, tables.BySensor(network, func(out []byte, i int) []byte {
		start, sensor := len(out), network.Anchors()+i
		for node, weight := range weights.Row(i) {
			out = appendRow(out, node, sensor, weight, present)
		}
		if len(out) == start {
			out = appendRow(out, sensor, sensor, 0, present)
		}
		if weights.HasMemory() && weights.LagWeights()[i] != 0 {
			out = appendRow(out, sensor, sensor, weights.LagWeights()[i], ",1")
		}
		return out
	}), threads)
}
