package input

import (
	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/model"
)

// GraphColumns is formats.GraphColumns, which documents the fields.
type GraphColumns struct {
	Source, Target, Weight, Reactance, Status string
}

// The layouts that only a graph can have, and the values of Reversed.
const (
	AdjacencyBySender      = "adjacency-by-sender"
	AdjacencyList          = "adjlist"
	MultilineAdjacencyList = "multiline-adjlist"
	CountedEdgeList        = "counted-edges"
	Parallel               = "parallel"
	Mirrored               = "mirrored"
)

var layouts = []string{"", EdgeList, Adjacency, AdjacencyBySender, AdjacencyList, MultilineAdjacencyList, CountedEdgeList}

func (o Options) validateLinks() error {
	named := o.GraphColumns
	switch {
	case o.Reversed != "" && o.Reversed != Parallel && o.Reversed != Mirrored:
		return hint.Errorf("%w: %v is %q, not parallel or mirrored", model.ErrInvalid, hint.Reversed, o.Reversed)
	case (named.Source == "") != (named.Target == ""):
		return hint.Errorf("%w: %v names one end of the links, but not the other", model.ErrInvalid, hint.GraphColumns)
	case named.Weight != "" && named.Reactance != "":
		return hint.Errorf("%w: %v names both a weight and a reactance", model.ErrInvalid, hint.GraphColumns)
	case named != GraphColumns{} && o.Layout != "" && o.Layout != EdgeList && o.Layout != CountedEdgeList:
		return hint.Errorf("%w: %v is for edge lists, but %v is %s", model.ErrInvalid, hint.GraphColumns, hint.Layout, o.Layout)
	}
	return nil
}

// ForWeights leaves out what describes the graph's file alone.
func (o Options) ForWeights() Options {
	o.GraphColumns, o.Reversed = GraphColumns{}, ""
	if o.Layout != EdgeList && o.Layout != Adjacency {
		o.Layout = ""
	}
	return o
}
