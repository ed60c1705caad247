package formats

import (
	"context"
	"io"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/formats/internal/problems"
	"github.com/hdc/hdc/model"
)

// WriteGraph writes each link of an undirected network once, as source,target
// rows. If a link between sensors works one way only, it writes nothing and
// returns an error that wraps [model.ErrInvalid].
func WriteGraph(ctx context.Context, w io.Writer, network *model.Network, opts WriteOptions) error {
	return graphs.WriteEdges(ctx, w, network, opts.Threads)
}

// WriteTarget writes W under the header node,<anchor>,<anchor>,….
func WriteTarget(ctx context.Context, w io.Writer, problem *model.Problem, opts WriteOptions) error {
	return problems.WriteTarget(ctx, w, problem, opts.Threads)
}

// WriteWeights writes the nonzero weights as source,target,weight rows: the
// sensor target multiplies what it hears from source by weight. A sensor with
// none gets a row to itself with weight 0, so the anchors are the nodes that
// are never a target.
//
// Weights with memory, and only they, get a fourth column, lag. It is 1 in the row
// of a sensor's weight on its own state of the round before, and otherwise 0.
func WriteWeights(ctx context.Context, w io.Writer, weights *model.Weights, opts WriteOptions) error {
	return graphs.WriteWeights(ctx, w, weights, opts.Threads)
}

// WriteWeightsMatrix writes the M×(K+M) matrix [B | P] in Matrix Market's
// coordinate form, with its nodes in [MatrixOrder]. A comment such as
//
//	% anchor 1 "gateway"
//
// names each column, with Go's string escapes. A long name goes on in comments
// that start with "% +". Weights with memory are refused, and nothing is written.
func WriteWeightsMatrix(ctx context.Context, w io.Writer, weights *model.Weights, opts WriteOptions) error {
	return matrices.WriteWeights(ctx, w, weights, opts.Threads)
}

// WriteStates writes a row per node under the header node,<columns>. Row i of
// values belongs to the network's node from+i.
func WriteStates(ctx context.Context, w io.Writer, network *model.Network, from int, columns []string, values mat.Matrix, opts WriteOptions) error {
	return nodetables.WriteStates(ctx, w, network, from, columns, values, opts.Threads)
}

// WriteCoordinates writes each node's name and position. coords has a row per
// node, anchors first, and one to three columns, which are headed x, y and z.
func WriteCoordinates(ctx context.Context, w io.Writer, network *model.Network, coords mat.Matrix, opts WriteOptions) error {
	return nodetables.WriteCoordinates(ctx, w, network, coords, opts.Threads)
}

// WriteSensorBounds writes a node,v,error_bound,residual row for each sensor.
func WriteSensorBounds(ctx context.Context, w io.Writer, network *model.Network, bounds *model.SensorBounds, opts WriteOptions) error {
	return nodetables.WriteSensorBounds(ctx, w, network, bounds, opts.Threads)
}

// WriteMatrix writes the nonzeros of m in Matrix Market's coordinate form: only
// the lower triangle if m is a mat.Symmetric.
func WriteMatrix(ctx context.Context, w io.Writer, m mat.Matrix) error {
	return matrices.WriteMarket(ctx, w, m)
}
