package formats

import (
	"context"
	"fmt"
	"io"

	"github.com/hdc/hdc/formats/internal/firmware"
	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/model"
)

// WeightsFormat is a kind of file for weights. Its value is the usual extension.
// All but CSV number the nodes as [MatrixOrder] does, and [ReadDesign] reads all.
type WeightsFormat string

// The formats of weights. The three of matrices cannot hold weights with memory.
const (
	// CSV is what [WriteWeights] writes.
	CSV WeightsFormat = ".csv"
	// MatrixMarket is what [WriteWeightsMatrix] writes.
	MatrixMarket WeightsFormat = ".mtx"
	// NPY is [B | P] as a dense array of NumPy. It has no names: see [Options.NameColumns].
	NPY WeightsFormat = ".npy"
	// NPZ is [B | P] as SciPy's CSR matrix. The array "nodes" names its columns.
	NPZ WeightsFormat = ".npz"
	// GraphML is a directed graph, with an edge to each sensor from each node that it
	// uses. Edges have the attribute weight; nodes have anchor and, with memory, lag_weight.
	GraphML WeightsFormat = ".graphml"
	// CHeader is C99 for firmware: each node's neighbours and weights, and hdc_round,
	// which runs one node's round.
	CHeader WeightsFormat = ".h"
)

type weightsWriter struct {
	holdsMemory bool
	check       func(*model.Network) error // or nil, if any network will do
	write       func(ctx context.Context, w io.Writer, weights *model.Weights, threads int) error
}

var weightsWriters = map[WeightsFormat]weightsWriter{
	CSV:          {holdsMemory: true, write: graphs.WriteWeights},
	MatrixMarket: {write: matrices.WriteWeights},
	NPY:          {check: matrices.CheckNPY, write: matrices.WriteNPY},
	NPZ:          {check: matrices.CheckNPZ, write: matrices.WriteNPZ},
	GraphML:      {holdsMemory: true, check: graphs.CheckGraphML, write: graphs.WriteGraphML},
	CHeader:      {holdsMemory: true, check: firmware.Check},
}

// Check tells, before any weights are designed, whether the format can hold them
// whole: their memory, the names of the network's nodes, and for [NPY] their size.
// network may be nil while it is not known. The error wraps [model.ErrInvalid], and
// says what to use instead.
func (f WeightsFormat) Check(network *model.Network, memory bool) error {
	switch writer, known := weightsWriters[f]; {
	case !known:
		return fmt.Errorf("%w: there is no format %q for weights", model.ErrInvalid, string(f))
	case memory && !writer.holdsMemory:
		return fmt.Errorf("%w: a %s file holds only the matrix [B | P], not weights with memory; write .csv instead, or .graphml or .h", model.ErrInvalid, f)
	case network != nil && writer.check != nil:
		return writer.check(network)
	}
	return nil
}

// WriteWeightsAs writes weights in a format. If [WeightsFormat.Check] refuses them,
// it writes nothing.
func WriteWeightsAs(ctx context.Context, w io.Writer, weights *model.Weights, format WeightsFormat, opts WriteOptions) error {
	if err := weights.Validate(); err != nil {
		return err
	}
	if err := format.Check(weights.Network, weights.HasMemory()); err != nil {
		return err
	}
	if format == CHeader {
		return firmware.Write(ctx, w, weights, opts.Note, opts.Threads)
	}
	return weightsWriters[format].write(ctx, w, weights, opts.Threads)
}

// MatrixOrder names the columns of [B | P] as it is written: the anchors in the
// network's order, then the sensors, in numeric order if all their names are numbers
// and else in the network's. The rows are the sensors, in the same order.
func MatrixOrder(network *model.Network) []string {
	if network == nil {
		return nil
	}
	return matrices.Order(network)
}
