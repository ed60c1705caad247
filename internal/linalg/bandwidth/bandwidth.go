// Package bandwidth orders a sparse symmetric matrix so that its band is narrow.
package bandwidth

import (
	"cmp"
	"context"
	"slices"
)

// searchWork bounds the entries visited in trying further starts, to some tenths of a second.
const searchWork = 20_000_000

// Order returns the rows in their new order, and the bandwidth that they then have.
// adjacent lists the columns of each row's entries off the diagonal, and is symmetric.
//
// Each connected component gets the narrowest of several breadth-first orders (Cuthill
// and McKee, 1969), which start at a pseudo-peripheral row (George and Liu, 1979) and
// at as many others as the size allows. Reversing them would not change the bandwidth.
// Order fails only if ctx ends.
func Order(ctx context.Context, adjacent [][]int) (order []int, width int, err error) {
	s, size := newSearch(adjacent)
	starts := max(searchWork/max(size, 1), 1)
	for root := range adjacent {
		if s.visited[root] > 0 {
			continue
		}
		best, err := s.narrowest(ctx, root, starts)
		if err != nil {
			return nil, 0, err
		}
		order, width = append(order, best.order...), max(width, best.width)
	}
	return order, width, nil
}

type search struct {
	adjacent [][]int // each by rising degree
	visited  []int   // the number of the last sweep to reach a row
	sweeps   int
}

// newSearch also counts the rows and entries.
func newSearch(adjacent [][]int) (s *search, size int) {
	s = &search{adjacent: slices.Clone(adjacent), visited: make([]int, len(adjacent))}
	for i, row := range adjacent {
		s.adjacent[i] = slices.Clone(row)
		slices.SortFunc(s.adjacent[i], s.byDegree)
		size += 1 + len(row)
	}
	return s, size
}

func (s *search) byDegree(i, j int) int {
	return cmp.Or(cmp.Compare(len(s.adjacent[i]), len(s.adjacent[j])), cmp.Compare(i, j))
}

// sweep is a breadth-first order of one component.
type sweep struct {
	order     []int
	width     int
	depth     int
	lastLevel []int
}

func (s *search) from(start int) sweep {
	s.sweeps++
	s.visited[start] = s.sweeps
	w := sweep{order: []int{start}}
	for first := 0; first < len(w.order); first += len(w.lastLevel) {
		w.lastLevel = w.order[first:]
		w.depth++
		for at, i := range w.lastLevel {
			for _, j := range s.adjacent[i] {
				if s.visited[j] != s.sweeps {
					s.visited[j], w.order = s.sweeps, append(w.order, j)
				}
			}
			// A row's furthest entry is in the row that it was reached from.
			w.width = max(w.width, len(w.order)-1-(first+at))
		}
	}
	return w
}

// peripheral moves the start to the far end of root's component, while that deepens the sweep.
func (s *search) peripheral(root int) sweep {
	last := s.from(root)
	for {
		next := s.from(slices.MinFunc(last.lastLevel, s.byDegree))
		if next.depth <= last.depth {
			return next
		}
		last = next
	}
}

// narrowest tries at most so many more starts, evenly spaced through root's component.
func (s *search) narrowest(ctx context.Context, root, starts int) (sweep, error) {
	best := s.peripheral(root)
	rows := best.order
	for at := len(rows) - 1; at > 0 && best.width > 1 && ctx.Err() == nil; at -= (len(rows) + starts - 1) / starts {
		if w := s.from(rows[at]); w.width < best.width {
			best = w
		}
	}
	return best, ctx.Err()
}
