package dialect

import (
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// Request says what a reader knows and needs of a graph.
type Request struct {
	Nodes   *model.Names // all that the graph may name, or nil
	Anchors int          // how many of Nodes come first, as anchors
	Wanted  WeightsWanted
	// WithPositions asks for the positions of the nodes, if the file stores any.
	WithPositions bool
	// Respelled, if not nil, lets an anchor be named in another letter case, and is set when one is.
	Respelled *atomic.Bool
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
	find := r.inAnyCase(r.Nodes.Index)
	return func(name string) bool {
		_, known := find(name)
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

// Finder numbers the names requested, in any spelling of a number. It is safe for concurrent use.
func (r Request) Finder() func(name string) (int, bool) { return r.inAnyCase(naming.Finder(r.Nodes)) }

func (r Request) inAnyCase(find func(string) (int, bool)) func(string) (int, bool) {
	if r.Respelled == nil {
		return find
	}
	return func(name string) (int, bool) {
		node, found := find(name)
		if found {
			return node, true
		}
		matches := 0
		for k := range r.Anchors {
			if strings.EqualFold(r.Nodes.At(k), name) {
				node, matches = k, matches+1
			}
		}
		if matches == 1 {
			r.Respelled.Store(true)
		}
		return node, matches == 1
	}
}
