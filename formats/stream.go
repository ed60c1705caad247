package formats

import (
	"cmp"
	"context"
	"io"
	"os"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/catalog"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/problems"
	"github.com/hdc/hdc/model"
)

// Named gives a stream the name by which errors and warnings call it. A stream
// with a method Name() string, such as an *os.File, has one already. Any other is
// called by its role: "graph", "target" and so on.
func Named(name string, r io.Reader) io.Reader {
	if r == nil {
		return nil
	}
	return namedReader{r, name}
}

type namedReader struct {
	io.Reader
	name string
}

func (r namedReader) Name() string { return r.name }

func stream(r io.Reader, role string) input.Origin {
	from := input.Origin{Name: role, IsStream: true, Stream: r}
	if file, ok := r.(*os.File); ok && file == nil { // as a failed os.Open leaves it; Name would panic
		from.Stream = nil
	} else if named, ok := r.(interface{ Name() string }); ok {
		from.Name = cmp.Or(named.Name(), role)
	}
	return from
}

// ReadProblemFrom is [ReadProblem] for two streams.
func ReadProblemFrom(ctx context.Context, graph, target io.Reader, opts Options) (*model.Problem, error) {
	return withPublicError(problems.ReadProblem(ctx, stream(graph, "graph"), stream(target, "target"), opts.forReaders()))
}

// ReadTargetFrom is [ReadTarget] for a stream.
func ReadTargetFrom(ctx context.Context, r io.Reader, graph *model.Graph, opts Options) (*model.Problem, error) {
	return withPublicError(problems.ReadTarget(ctx, stream(r, "target"), graph, opts.forReaders()))
}

// ReadDesignFrom is [ReadDesign] for streams. target may be nil.
func ReadDesignFrom(ctx context.Context, weights, target io.Reader, opts Options) (*model.Weights, *model.Problem, error) {
	if target == nil {
		read, err := problems.ReadWeights(ctx, stream(weights, "weights"), opts.forReaders())
		return read, nil, publicError(err)
	}
	read, problem, err := problems.ReadDesign(ctx, stream(weights, "weights"), stream(target, "target"), opts.forReaders())
	return read, problem, publicError(err)
}

// ReadGraphFrom is [ReadGraph] for a stream.
func ReadGraphFrom(ctx context.Context, r io.Reader, opts Options) (*model.Graph, error) {
	return withPublicError(catalog.ReadOne(ctx, stream(r, "graph"), opts.forReaders(), (*catalog.File).ReadWholeGraph))
}

// ReadMatrixFrom is [ReadMatrix] for a stream.
func ReadMatrixFrom(ctx context.Context, r io.Reader, opts Options) (mat.Matrix, error) {
	return withPublicError(catalog.ReadOne(ctx, stream(r, "matrix"), opts.forReaders(), (*catalog.File).ReadMatrix))
}

// ReadRightHandSidesFrom is [ReadRightHandSides] for a stream.
func ReadRightHandSidesFrom(ctx context.Context, r io.Reader, opts Options) (mat.Matrix, error) {
	return withPublicError(catalog.ReadOne(ctx, stream(r, "right-hand sides"), opts.forReaders(), (*catalog.File).ReadRightHandSides))
}

// ReadCoordinatesFrom is [ReadCoordinates] for a stream.
func ReadCoordinatesFrom(ctx context.Context, r io.Reader, opts Options) (*Table, error) {
	return newPublicTable(catalog.ReadOne(ctx, stream(r, "coordinates"), opts.forReaders(), (*catalog.File).ReadCoordinates))
}

// ReadStatesFrom is [ReadStates] for a stream.
func ReadStatesFrom(ctx context.Context, r io.Reader, opts Options) (*Table, error) {
	return newPublicTable(catalog.ReadOne(ctx, stream(r, "states"), opts.forReaders(), (*catalog.File).ReadStates))
}

// ReadNamesFrom is [ReadNames] for a stream.
func ReadNamesFrom(ctx context.Context, r io.Reader, opts Options) ([]string, error) {
	return withPublicError(catalog.ReadOne(ctx, stream(r, "names"), opts.forReaders(), (*catalog.File).ReadNames))
}
