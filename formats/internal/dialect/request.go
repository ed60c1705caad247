package dialect

import (
	"strconv"

	"github.com/hdc/hdc/model"
)

// Request says what a reader knows and needs of a graph.
type Request struct {
	Nodes   *model.Names // all that the graph may name, or nil
	Anchors int          // how many of Nodes come first, as anchors
	Wanted  WeightsWanted
	// WithPositions asks for the positions of the nodes, if the file stores any.
	WithPositions bool
}

// WeightsWanted says what becomes of a file's link weights.
type WeightsWanted int

const (
	WeightsIgnored WeightsWanted = iota
	WeightsKept
	WeightsRequired // and the links are directed, whatever the options say
)

// Known returns a test for the names requested, or nil if any will do.
func (r Request) Known() func(string) bool {
	if r.Nodes == nil {
		return nil
	}
	return func(name string) bool {
		_, known := r.Nodes.Index(name)
		return known
	}
}

// FirstNumber is that of the first of count nameless nodes: 1, unless the nodes
// known are numbered from 0.
func (r Request) FirstNumber(count int) int {
	if known := r.Known(); known != nil && known("0") && !known(strconv.Itoa(count)) {
		return 0
	}
	return 1
}
