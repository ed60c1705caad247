// Package graph holds directed graphs on the nodes 0 to n−1, the breadth-first search,
// and strongly connected components.
package graph

import "iter"

// Graph is a directed graph in compressed rows.
type Graph struct {
	Start []int // the edges from node i lead to To[Start[i]:Start[i+1]]
	To    []int32
}

// Of sorts edges (from, to) by where they begin, and otherwise keeps their order.
// It runs through them twice.
func Of(nodes int, edges iter.Seq2[int32, int32]) Graph {
	next := make([]int, nodes+2)
	for from := range edges {
		next[from+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	// next[i+1] now moves from the start of row i to its end, which is the start of row i+1.
	ends := make([]int32, next[nodes+1])
	for from, to := range edges {
		ends[next[from+1]] = to
		next[from+1]++
	}
	return Graph{Start: next[:nodes+1], To: ends}
}

// Transpose reverses every edge of the graph in which node i leads to neighbours(i).
// Each row of the result ascends.
func Transpose(nodes int, neighbours func(i int) []int32) Graph {
	return Of(nodes, func(yield func(from, to int32) bool) {
		for i := range nodes {
			for _, j := range neighbours(i) {
				if !yield(j, int32(i)) {
					return
				}
			}
		}
	})
}

// Nodes is the number of nodes.
func (g Graph) Nodes() int { return len(g.Start) - 1 }

// Neighbours lists the nodes to which node i leads.
func (g Graph) Neighbours(i int) []int32 { return g.To[g.Start[i]:g.Start[i+1]] }

// Search begins a breadth-first search of g.
func (g Graph) Search() *Search { return NewSearch(g.Nodes(), g.Neighbours) }
