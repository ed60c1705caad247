// Package mindegree orders a sparse symmetric matrix so that its Cholesky factor stays sparse.
package mindegree

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// pollEvery is the number of pivots between looks at the context.
const pollEvery = 64

// Entry is a place off the diagonal. It stands for its mirror image too.
type Entry struct{ Row, Col int32 }

// quotient is the graph of a partly eliminated matrix. An eliminated node lives
// on as an element, which stands for the clique of its neighbours, so the graph
// never grows (Amestoy, Davis and Duff, 1996).
type quotient struct {
	neighbours [][]int32 // of a node, those that no element covers; of an element, its clique
	elements   [][]int32 // the elements whose cliques hold a node
	absorbed   []bool    // an element whose clique lies within another's
	outside    []int     // how much of an element's clique is not in the pivot's
	seen       []int32   // one plus the last pivot to have touched a node or element
	queue      degreeQueue
}

// Order returns a fill-reducing order for an n×n matrix with the given entries,
// which may repeat or lie on the diagonal. It fails only if ctx ends.
func Order(ctx context.Context, n int, entries []Entry) ([]int32, error) {
	adjacent := make([][]int32, n)
	for _, e := range entries {
		if e.Row != e.Col {
			adjacent[e.Row], adjacent[e.Col] = append(adjacent[e.Row], e.Col), append(adjacent[e.Col], e.Row)
		}
	}
	for i := range adjacent {
		slices.Sort(adjacent[i])
		adjacent[i] = slices.Compact(adjacent[i])
	}
	return order(ctx, adjacent)
}

// order returns the nodes by approximate minimum degree, with the dense ones
// last, where they cause no fill outside their own rows.
func order(ctx context.Context, adjacent [][]int32) ([]int32, error) {
	n := len(adjacent)
	isDense := func(i int32) bool { return len(adjacent[i]) > max(32, int(4*math.Sqrt(float64(n)))) }
	g := quotient{
		neighbours: make([][]int32, n), elements: make([][]int32, n), absorbed: make([]bool, n),
		outside: make([]int, n), seen: make([]int32, n), queue: newDegreeQueue(n),
	}
	var dense []int32
	for i := int32(n) - 1; i >= 0; i-- {
		if isDense(i) {
			dense = append(dense, i)
			continue
		}
		g.neighbours[i] = slices.DeleteFunc(slices.Clone(adjacent[i]), isDense)
		g.queue.push(i, len(g.neighbours[i]))
	}
	ordered := make([]int32, 0, n)
	for left := n - len(dense); left > 0; left-- {
		if left%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		pivot := g.queue.pop()
		g.eliminate(pivot)
		g.updateDegrees(pivot, left-1)
		ordered = append(ordered, pivot)
	}
	slices.SortStableFunc(dense, func(a, b int32) int { return cmp.Compare(len(adjacent[a]), len(adjacent[b])) })
	return append(ordered, dense...), nil
}

// eliminate turns pivot into an element that absorbs those around it.
func (g *quotient) eliminate(pivot int32) {
	stamp, clique := pivot+1, g.neighbours[pivot]
	g.seen[pivot] = stamp
	for _, i := range clique {
		g.seen[i] = stamp
	}
	for _, e := range g.elements[pivot] {
		for _, i := range g.neighbours[e] {
			if g.seen[i] != stamp {
				g.seen[i], clique = stamp, append(clique, i)
			}
		}
		g.absorbed[e], g.neighbours[e] = true, nil
	}
	g.neighbours[pivot], g.elements[pivot] = clique, nil
	for _, i := range clique {
		for _, e := range g.elements[i] {
			if g.seen[e] != stamp {
				g.seen[e], g.outside[e] = stamp, len(g.neighbours[e])
			}
			g.outside[e]--
		}
	}
}

// updateDegrees bounds the degree of each node in the pivot's clique by that
// clique, its own neighbours, and what its other elements hold outside it.
func (g *quotient) updateDegrees(pivot int32, left int) {
	clique := g.neighbours[pivot]
	for _, i := range clique {
		g.neighbours[i] = slices.DeleteFunc(g.neighbours[i], func(j int32) bool { return g.seen[j] == pivot+1 })
		degree, kept := len(g.neighbours[i]), g.elements[i][:0]
		for _, e := range g.elements[i] {
			if !g.absorbed[e] && g.outside[e] > 0 {
				degree, kept = degree+g.outside[e], append(kept, e)
			}
		}
		g.elements[i] = append(kept, pivot)
		g.queue.remove(i)
		g.queue.push(i, min(min(degree, g.queue.degree[i])+len(clique)-1, left))
	}
}
