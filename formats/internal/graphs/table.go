package graphs

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/tables"
)

// ReadTable reads an edge list, an adjacency list or an adjacency table.
func ReadTable(ctx context.Context, t *tables.Table, request Request) (*File, error) {
	d, err := dialect.OfGraph(t, request)
	d.Apply(t)
	if err != nil {
		return nil, err
	}
	switch d.Layout {
	case dialect.EdgeList:
		return readEdges(ctx, t, d.Edges, d.Directed, request)
	case dialect.TwoRowsOfEnds:
		return linkArray{mat.DenseCopyOf(dialect.TwoRowsOfNodes(t).T())}.graph(t.Source)
	case dialect.AdjacencyList, dialect.MultilineAdjacencyList:
		return readAdjacencyList(ctx, t, d, request)
	}
	return readAdjacency(ctx, t, d.Layout != dialect.BareMatrix, d.Layout == dialect.NamedMatrix, request)
}
