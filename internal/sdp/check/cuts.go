package check

import (
	"context"
	"slices"
)

// cutSearch finds small cuts. It removes all nodes of a cut but one, in every way, and
// finds the last as an articulation point (Hopcroft and Tarjan).
type cutSearch struct {
	neighbours [][]int
	accept     func(side, cut []int) bool
	removed    []int
	rank       []int // from 1 in the order of the visit; 0 before it, and −1 if removed
	visited    []int
	found      []int
	work       int
}

// findCut returns a cut of at most size nodes that accept takes, given one of its sides.
// It returns nil if there is none, or once cutBudget is spent.
func findCut(ctx context.Context, neighbours [][]int, size int, accept func(side, cut []int) bool) []int {
	s := cutSearch{neighbours: neighbours, accept: accept, rank: make([]int, len(neighbours))}
	for count := 0; count < size && s.found == nil; count++ {
		s.remove(ctx, count, 0)
	}
	return s.found
}

// remove tries every set of count more nodes, from first on.
func (s *cutSearch) remove(ctx context.Context, count, first int) {
	if count == 0 {
		s.searchRest()
		return
	}
	for i := first; i < len(s.rank) && s.found == nil && s.work < cutBudget && ctx.Err() == nil; i++ {
		s.removed = append(s.removed, i)
		s.remove(ctx, count-1, i+1)
		s.removed = s.removed[:len(s.removed)-1]
	}
}

func (s *cutSearch) searchRest() {
	clear(s.rank)
	for _, i := range s.removed {
		s.rank[i] = -1
	}
	s.visited = s.visited[:0]
	s.visit(slices.Index(s.rank, 0))
}

// visit searches depth first, and returns the least rank that i's subtree has a link to.
func (s *cutSearch) visit(i int) int {
	s.visited = append(s.visited, i)
	s.rank[i] = len(s.visited)
	s.work += len(s.neighbours[i])
	least := s.rank[i]
	for _, j := range s.neighbours[i] {
		switch {
		case s.rank[j] > 0:
			least = min(least, s.rank[j])
		case s.rank[j] == 0:
			start := len(s.visited)
			reach := s.visit(j)
			least = min(least, reach)
			if reach >= s.rank[i] {
				s.offer(s.visited[start:], i)
			}
		}
	}
	return least
}

// offer tries the side that hangs on node last.
func (s *cutSearch) offer(side []int, last int) {
	if s.found != nil || len(side)+len(s.removed)+1 == len(s.rank) {
		return
	}
	s.work += len(s.rank)
	cut := append(slices.Clone(s.removed), last)
	if s.accept(side, cut) {
		s.found = cut
	}
}
