package catalog

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/model"
)

// File is an open input whose format is known.
type File struct {
	*input.Source
	format *format
}

// Open opens an input and tells its format. The caller calls Close.
func Open(ctx context.Context, from input.Origin, opts input.Options) (*File, error) {
	s, err := input.Open(ctx, from, opts)
	if err != nil {
		return nil, err
	}
	f, err := detect(ctx, s)
	if err != nil {
		s.Close()
		return nil, err
	}
	return &File{s, f}, nil
}

// ReadOne opens an input, reads it and closes it.
func ReadOne[T any](ctx context.Context, from input.Origin, opts input.Options, read func(*File, context.Context) (T, error)) (T, error) {
	f, err := Open(ctx, from, opts)
	if err != nil {
		var none T
		return none, err
	}
	defer f.Close()
	return read(f, ctx)
}

func (f *File) refuse(role string) error {
	if f.format.hint != "" {
		role += "; " + f.format.hint
	}
	if f.format.mayBeTable {
		return f.Errorf(0, "this is %s, which cannot be read as %s, unless %v says that it is a table", f.format.name, role, hint.Layout)
	}
	return f.Errorf(0, "this is %s, which cannot be read as %s", f.format.name, role)
}

// IsTable reports whether the format has rows of cells.
func (f *File) IsTable() bool { return f.format.table != nil }

// AsTable begins to read rows of cells.
func (f *File) AsTable() (*tables.Table, error) {
	if !f.IsTable() {
		return nil, f.refuse("a table with a name in each row")
	}
	return f.format.table(f.Source)
}

// ReadWholeGraph reads a graph on its own nodes, with the weights that it has.
func (f *File) ReadWholeGraph(ctx context.Context) (*model.Graph, error) {
	g, err := f.ReadGraph(ctx, graphs.Request{Wanted: graphs.WeightsKept})
	if err != nil {
		return nil, err
	}
	if g.Names.Len() == 0 {
		return nil, f.Errorf(0, "the graph has no nodes")
	}
	return &g.Graph, nil
}

// ReadGraph returns a graph on the nodes requested, if any.
func (f *File) ReadGraph(ctx context.Context, request graphs.Request) (*graphs.File, error) {
	if request.Wanted == graphs.WeightsRequired {
		f.Options = f.ForWeights()
	}
	if err := f.checkColumns(); err != nil {
		return nil, err
	}
	g, err := f.readGraphAsItIs(ctx, request)
	if err != nil {
		return nil, err
	}
	if err := g.RequireNetworkMemory(); err != nil {
		return nil, err
	}
	if request.Nodes == nil && request.Wanted != graphs.WeightsRequired {
		f.WarnOfAlike(g.Names)
	}
	g.SettleDirection(f.Options, request)
	return g, g.RenumberAs(request)
}

func (f *File) readGraphAsItIs(ctx context.Context, request graphs.Request) (*graphs.File, error) {
	switch {
	case f.format.graph != nil:
		return f.format.graph(ctx, f.Source, request)
	case f.IsTable():
		t, err := f.AsTable()
		if err != nil {
			return nil, err
		}
		return graphs.ReadTable(ctx, t, request)
	}
	m, err := f.readSparse(ctx, "a graph")
	if err != nil {
		return nil, err
	}
	return graphs.FromMatrix(f.Source, m, request)
}

// ReadMatrix reads a matrix that yields its nonzeros row by row.
func (f *File) ReadMatrix(ctx context.Context) (mat.Matrix, error) {
	m, err := f.readSparse(ctx, "a matrix")
	if err != nil {
		return nil, err
	}
	return m, nil
}

func (f *File) readSparse(ctx context.Context, role string) (*matrices.Sparse, error) {
	if f.format.sparse != nil {
		return f.format.sparse(ctx, f.Source)
	}
	dense, err := f.ReadDense(ctx, role)
	if err != nil {
		return nil, err
	}
	return matrices.FromDense(f.Source, dense)
}

// ReadDense reads a matrix that has no names, or whose names do not matter.
// role says in messages what it is for.
func (f *File) ReadDense(ctx context.Context, role string) (*mat.Dense, error) {
	switch {
	case f.format.dense != nil:
		return f.format.dense(ctx, f.Source)
	case f.format.sparse != nil:
		m, err := f.format.sparse(ctx, f.Source)
		if err != nil {
			return nil, err
		}
		return m.ToDense(f.Source, role)
	case f.IsTable():
		t, err := f.AsTable()
		if err != nil {
			return nil, err
		}
		return matrices.ReadTable(ctx, t)
	}
	return nil, f.refuse(role)
}

// ReadNames reads a list of node names.
func (f *File) ReadNames(context.Context) ([]string, error) {
	if f.format != delimitedText {
		return nil, f.refuse("a list of names")
	}
	return nodetables.ReadNames(f.Source)
}

// ReadTarget reads a matrix that is no table, in the storage that the file has, and the names that it lists.
func (f *File) ReadTarget(ctx context.Context) (_ mat.Matrix, names []string, _ error) {
	if f.format.dense != nil || f.format.sparse == nil {
		dense, err := f.ReadDense(ctx, "a target")
		return dense, nil, err
	}
	m, err := f.format.sparse(ctx, f.Source)
	if err != nil {
		return nil, nil, err
	} else if m.FromArray {
		dense, err := m.ToDense(f.Source, "a target")
		return dense, nil, err
	}
	return sparse.Collect(m.Rows, m.Cols, m.DoNonZero), m.Names, nil
}

// checkColumns refuses the names of columns in a format that has none. A link's attributes count as columns.
func (f *File) checkColumns() error {
	named := f.GraphColumns
	switch {
	case f.IsTable() || named == (input.GraphColumns{}):
		return nil
	case !f.format.hasAttributes:
		return f.Errorf(0, "this is %s, which has no columns for %v to name", f.format.name, hint.GraphColumns)
	case named.Source != "" && (named.Source != "source" || named.Target != "target"):
		return f.Errorf(0, "this is %s, which has no columns for the ends of its links; %v can name only their attributes", f.format.name, hint.GraphColumns)
	}
	return nil
}
