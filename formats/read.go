package formats

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/catalog"
	"github.com/hdc/hdc/formats/internal/problems"
	"github.com/hdc/hdc/model"
)

// ReadProblem reads a graph and a target. Anchors and sensors keep the order of the target.
func ReadProblem(ctx context.Context, graphPath, targetPath string, opts Options) (*model.Problem, error) {
	if err := refuseStdinTwice(graphPath, targetPath); err != nil {
		return nil, err
	}
	return withPublicError(problems.ReadProblem(ctx, opts.at(graphPath), opts.at(targetPath), opts.forReaders()))
}

// ReadTarget reads the target for a graph that is at hand.
func ReadTarget(ctx context.Context, path string, graph *model.Graph, opts Options) (*model.Problem, error) {
	return withPublicError(problems.ReadTarget(ctx, opts.at(path), graph, opts.forReaders()))
}

// ReadDesign reads weights, and the target that they are for unless targetPath is
// empty. The two share a network, whose links are those of the weights. The
// anchors are the nodes that have no weights.
func ReadDesign(ctx context.Context, weightsPath, targetPath string, opts Options) (*model.Weights, *model.Problem, error) {
	if targetPath == "" {
		weights, err := problems.ReadWeights(ctx, opts.at(weightsPath), opts.forReaders())
		return weights, nil, publicError(err)
	}
	if err := refuseStdinTwice(weightsPath, targetPath); err != nil {
		return nil, nil, err
	}
	weights, problem, err := problems.ReadDesign(ctx, opts.at(weightsPath), opts.at(targetPath), opts.forReaders())
	return weights, problem, publicError(err)
}

// ReadGraph reads a graph in any of the formats. Where the file has link weights,
// so has the graph, with NaN for one that is not a number.
func ReadGraph(ctx context.Context, path string, opts Options) (*model.Graph, error) {
	return withPublicError(catalog.ReadOne(ctx, opts.at(path), opts.forReaders(), (*catalog.File).ReadWholeGraph))
}

// ReadMatrix reads Matrix Market, NumPy's .npy, SciPy's .npz or a table of bare
// numbers. The result is a mat.NonZeroDoer that yields its entries row by row.
func ReadMatrix(ctx context.Context, path string, opts Options) (mat.Matrix, error) {
	return withPublicError(catalog.ReadOne(ctx, opts.at(path), opts.forReaders(), (*catalog.File).ReadMatrix))
}

// ReadRightHandSides is [ReadMatrix] for the b of Ax = b. It drops a column that
// numbers a table's rows, and warns where that is in doubt.
func ReadRightHandSides(ctx context.Context, path string, opts Options) (mat.Matrix, error) {
	return withPublicError(catalog.ReadOne(ctx, opts.at(path), opts.forReaders(), (*catalog.File).ReadRightHandSides))
}

// ReadCoordinates reads one to three numbers for each node: from a table, a matrix, or
// a graph's file that stores positions. Where a header has x and y, or latitude and
// longitude, other columns are ignored. See Table.Geographic and Table.Nameless.
func ReadCoordinates(ctx context.Context, path string, opts Options) (*Table, error) {
	return newPublicTable(catalog.ReadOne(ctx, opts.at(path), opts.forReaders(), (*catalog.File).ReadCoordinates))
}

// ReadStates reads any number of values for each node, from a table or a matrix.
func ReadStates(ctx context.Context, path string, opts Options) (*Table, error) {
	return newPublicTable(catalog.ReadOne(ctx, opts.at(path), opts.forReaders(), (*catalog.File).ReadStates))
}

// ReadNames reads a list of node names, one a line or separated by commas,
// semicolons or tabs, and quoted as in CSV. A header such as "anchor" is dropped.
func ReadNames(ctx context.Context, path string, opts Options) ([]string, error) {
	return withPublicError(catalog.ReadOne(ctx, opts.at(path), opts.forReaders(), (*catalog.File).ReadNames))
}

func refuseStdinTwice(path, other string) error {
	if path == "-" && other == "-" {
		return &Error{File: "stdin", Cause: errors.New("only one input can come from it")}
	}
	return nil
}
