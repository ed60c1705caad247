package graph

import (
	"iter"
	"slices"
)

// Unreached is the hops of a node that a search has not found.
const Unreached = -1

// Search is a breadth-first search. Until it is reset, it finds no node twice.
type Search struct {
	// Order lists the nodes as they were found.
	Order []int32
	// Hops has each node's distance from the sources that found it, or Unreached.
	// The search does not enter a node to which the caller gives another value.
	Hops []int32

	neighbours func(i int) []int32
}

// Edge is the edge by which a search found a node.
type Edge struct {
	Parent, Node int32
	At           int // the node's place among the neighbours of its parent
}

// NewSearch begins a search of the graph in which node i leads to neighbours(i).
// It is done with each list before it asks for the next.
func NewSearch(nodes int, neighbours func(i int) []int32) *Search {
	return &Search{
		Order:      make([]int32, 0, nodes),
		Hops:       slices.Repeat([]int32{Unreached}, nodes),
		neighbours: neighbours,
	}
}

// Reached reports whether node i has been found.
func (s *Search) Reached(i int) bool { return s.Hops[i] != Unreached }

// Reset forgets the nodes found, in a time proportional to their number.
func (s *Search) Reset() {
	for _, i := range s.Order {
		s.Hops[i] = Unreached
	}
	s.Order = s.Order[:0]
}

// From finds the sources and all to which they lead. It returns the part of Order that it added.
func (s *Search) From(sources ...int32) []int32 {
	first := len(s.Order)
	s.run(sources, nil)
	return s.Order[first:]
}

// Tree is [Search.From], and yields the edge to each node but the sources, as it is found.
func (s *Search) Tree(sources ...int32) iter.Seq[Edge] {
	return func(yield func(Edge) bool) { s.run(sources, yield) }
}

// Components searches from each node in turn that is not yet found, and yields what that
// finds. Where all edges go both ways, those are the connected components.
func (s *Search) Components() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for root := range s.Hops {
			if !s.Reached(root) && !yield(s.From(int32(root))) {
				return
			}
		}
	}
}

// run stops when found, which may be nil, returns false.
func (s *Search) run(sources []int32, found func(Edge) bool) {
	next, hops := len(s.Order), s.Hops
	for _, i := range sources {
		if hops[i] == Unreached {
			hops[i] = 0
			s.Order = append(s.Order, i)
		}
	}
	for ; next < len(s.Order); next++ {
		i := s.Order[next]
		for at, j := range s.neighbours(int(i)) {
			if hops[j] != Unreached {
				continue
			}
			hops[j] = hops[i] + 1
			s.Order = append(s.Order, j)
			if found != nil && !found(Edge{Parent: i, Node: j, At: at}) {
				return
			}
		}
	}
}
