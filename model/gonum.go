package model

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/absent"
)

// FromGraph makes a problem from gonum's types. The target's columns are the
// anchors in the order given, and its rows the other nodes by ascending ID.
// Nodes are named by their IDs in decimal. In a directed graph an edge's From
// sends to its To. The target is copied.
func FromGraph(g graph.Graph, anchors []int64, target mat.Matrix) (*Problem, error) {
	if g == nil || absent.Matrix(target) {
		return nil, fmt.Errorf("%w: it needs both a graph and a target", ErrInvalid)
	}
	names, number := new(Names), map[int64]int32{}
	add := func(id int64) bool {
		node, added := names.Add(strconv.FormatInt(id, 10))
		number[id] = int32(node)
		return added
	}
	for _, id := range anchors {
		if g.Node(id) == nil {
			return nil, fmt.Errorf("%w: anchor %d is not in the graph", ErrInvalid, id)
		}
		added := add(id)
		if !added {
			return nil, fmt.Errorf("%w: anchor %d is listed twice", ErrInvalid, id)
		}
	}
	var ids []int64
	for nodes := g.Nodes(); nodes.Next(); {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	for _, id := range ids {
		add(id)
	}
	var links []Link
	for _, id := range ids {
		for to := g.From(id); to.Next(); {
			links = append(links, Link{number[id], number[to.Node().ID()]})
		}
	}
	network, err := NewNetwork(names, len(anchors), links, true)
	if err != nil {
		return nil, err
	}
	if dense, ok := target.(*mat.Dense); ok && !dense.IsEmpty() {
		target = mat.DenseCopyOf(dense)
	}
	return NewProblem(network, target)
}
