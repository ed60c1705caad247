package catalog

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/coordinates"
	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/formats/internal/nodetables"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// ReadCoordinates reads one to three numbers for each node, from a table, a matrix
// or a graph's file.
func (f *File) ReadCoordinates(ctx context.Context) (*nodetables.Table, error) {
	switch {
	case f.IsTable():
		t, err := f.AsTable()
		if err != nil {
			return nil, err
		}
		return coordinates.Read(ctx, t)
	case f.format.graph != nil && f.format.dense == nil && f.format.sparse == nil:
		return f.readPositions(ctx)
	}
	m, err := f.ReadDense(ctx, "coordinates")
	if err != nil {
		return nil, err
	}
	return coordinates.FromMatrix(f.Source, m)
}

// readPositions leaves out the nodes of a graph that have no position.
func (f *File) readPositions(ctx context.Context) (*nodetables.Table, error) {
	g, err := f.format.graph(ctx, f.Source, graphs.Request{WithPositions: true})
	if err != nil {
		return nil, err
	}
	p := g.Positions
	if p == nil || len(p.Names) == 0 {
		return nil, f.Errorf(0, "this is %s, and stores no positions for its nodes; give them as node,x,y rows", f.format.name)
	}
	table := &nodetables.Table{
		Names: new(model.Names), Values: mat.NewDense(len(p.Names), p.Dimension, p.Values),
		Geographic: p.Geographic, File: f.File, FromGraph: true,
	}
	for _, name := range p.Names {
		if _, added := table.Names.Add(name); !added {
			return nil, f.Errorf(0, "node %.60q has two positions", name)
		}
	}
	var unplaced []string
	for node := range g.Names.Len() {
		if _, placed := table.Names.Index(g.Names.At(node)); !placed {
			unplaced = append(unplaced, g.Names.At(node))
		}
	}
	if unplaced != nil {
		f.Warnf("%s: the coordinates leave out %d of %d nodes, which have no position: %s",
			f.File, len(unplaced), g.Names.Len(), naming.List(len(unplaced), func(i int) string { return unplaced[i] }))
	}
	return coordinates.FromGraph(f.Source, table)
}

// ReadStates reads any number of values for each node, from a table or a matrix.
func (f *File) ReadStates(ctx context.Context) (*nodetables.Table, error) {
	if !f.IsTable() {
		m, err := f.ReadDense(ctx, "states")
		if err != nil {
			return nil, err
		}
		return nodetables.StatesFromMatrix(f.Source, m)
	}
	t, err := f.AsTable()
	if err != nil {
		return nil, err
	}
	return nodetables.ReadStates(ctx, t)
}

// ReadRightHandSides is ReadMatrix, but drops a column that numbers a table's rows.
func (f *File) ReadRightHandSides(ctx context.Context) (mat.Matrix, error) {
	if !f.IsTable() {
		return f.ReadMatrix(ctx)
	}
	t, err := f.AsTable()
	if err != nil {
		return nil, err
	}
	m, err := matrices.ReadRightHandSides(ctx, t)
	if err != nil {
		return nil, err
	}
	return m, nil
}
