package graphs

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// listReader reads NetworkX's adjacency lists. In the plain one a row has a node and its
// neighbours. In the multiline one a row "node count" is followed by a row
// "neighbour {attributes}" for each.
type listReader struct {
	graphBuilder
	owner    int32 // of the rows that are due
	due      int
	hasOwner []bool // by node, whether it has had its own row
	colons   bool   // whether one follows each row's node
}

// listRow is a row that has been split, and waits for its turn.
type listRow struct {
	cells []string
	line  int
}

func readAdjacencyList(ctx context.Context, t *tables.Table, d *dialect.Graph, request Request) (*File, error) {
	// The names are matched to the requested ones afterwards, in any spelling of a number.
	l := &listReader{graphBuilder: newGraphBuilder(t.Source, Request{Wanted: request.Wanted}), colons: d.Colons}
	take := l.takeNeighbours
	if d.Layout == dialect.MultilineAdjacencyList {
		take = l.takeMultiline
	}
	t.Begin(0, false)
	err := tables.ReadRows(ctx, t,
		func(rows *[]listRow, r *tables.Rows) error {
			*rows = append(*rows, listRow{slices.Clone(r.Cells[:tables.Filled(r.Cells)]), r.Line})
			return nil
		},
		func(rows *[]listRow, _ *tables.Rows) error {
			for _, row := range *rows {
				if err := take(row.cells); err != nil {
					return t.Errorf(row.line, "%w", err)
				}
			}
			*rows = (*rows)[:0]
			return nil
		})
	if err != nil {
		return nil, err
	}
	if l.due > 0 {
		return nil, t.Errorf(0, "the adjacency list ends before the last %d neighbours of %.60q", l.due, l.Names.At(int(l.owner)))
	}
	if lone := slices.Index(l.hasOwner, false); lone >= 0 && t.Layout == "" && !l.colons {
		return nil, t.Errorf(0, "this seems an adjacency list, but %.60q has no row of its own; if the file is whole, %v or %v",
			l.Names.At(lone), hint.Set(hint.AdjacencyList), hint.MultilineAdjacencyList)
	}
	l.Links = l.list.links
	if l.weighted {
		l.Weights = l.list.weights
	}
	l.Directed = d.Directed
	if request.Nodes == nil {
		l.respellNumbers(t.Options)
	}
	return &l.File, nil
}

func (l *listReader) number(cell string) (int32, error) {
	node, err := l.node(tables.DecodeName(cell))
	if err == nil && int(node) == len(l.hasOwner) {
		l.hasOwner = append(l.hasOwner, false)
	}
	return node, err
}

func (l *listReader) setOwner(cell string) (err error) {
	if l.colons {
		cell = strings.TrimSuffix(cell, ":")
	}
	l.owner, err = l.number(cell)
	if err == nil {
		l.hasOwner[l.owner] = true
	}
	return err
}

func (l *listReader) link(cell string, weight float64) error {
	neighbour, err := l.number(cell)
	if err != nil {
		return err
	}
	return l.list.add([]model.Link{{Source: l.owner, Target: neighbour}}, []float64{weight}, nil, 0)
}

func (l *listReader) takeNeighbours(cells []string) error {
	if err := l.setOwner(cells[0]); err != nil {
		return err
	}
	for _, cell := range cells[1:] {
		if l.colons {
			cell = strings.TrimSuffix(cell, ",")
		}
		if dialect.IsAttributes(cell) {
			return hint.Errorf("a plain adjacency list has no attributes; %v or %v", hint.Set(hint.MultilineAdjacencyList), hint.EdgeList)
		}
		if err := l.link(cell, 1); err != nil {
			return err
		}
	}
	return nil
}

func (l *listReader) takeMultiline(cells []string) error {
	if l.due == 0 {
		count, found := dialect.NeighbourCount(cells)
		if !found {
			return fmt.Errorf("a node and the number of its neighbours are due, but this is %.60q", strings.Join(cells, " "))
		}
		l.due = count
		return l.setOwner(cells[0])
	}
	if !dialect.IsNeighbourRow(cells) {
		return fmt.Errorf("%d more neighbours of %.60q are due, but this is %.60q", l.due, l.Names.At(int(l.owner)), strings.Join(cells, " "))
	}
	l.due--
	if len(cells) == 1 || cells[1] == "{}" || l.Wanted == WeightsIgnored {
		return l.link(cells[0], 1)
	}
	weight, err := dialect.ParseAttribute(cells[1], "weight", tables.NumberStyle{})
	if err != nil {
		weight = math.NaN() // for whoever needs it to report
	}
	l.weighted = l.weighted || weight != 1
	return l.link(cells[0], weight)
}
