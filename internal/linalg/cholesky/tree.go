package cholesky

import (
	"cmp"
	"context"
	"slices"
)

const none = -1

// tree is the elimination tree (Liu, 1990).
type tree struct {
	parent []int32 // the first column of a row of U after the diagonal, or none
	count  []int   // the number of such columns
}

// newTree follows each column of U: the paths up the tree from the matrix's entries.
func newTree(ctx context.Context, order []int32, entries []Entry) (tree, error) {
	n, position := len(order), positions(order)
	above := make([][]int32, n)
	for _, e := range entries {
		i, j := position[e.Row], position[e.Col]
		above[max(i, j)] = append(above[max(i, j)], min(i, j))
	}
	t := tree{parent: slices.Repeat([]int32{none}, n), count: make([]int, n)}
	reached := make([]int32, n)
	for j := range int32(n) {
		if ctx.Err() != nil {
			return tree{}, ctx.Err()
		}
		reached[j] = j
		for _, i := range above[j] {
			for ; reached[i] != j; i = t.parent[i] {
				if t.parent[i] == none {
					t.parent[i] = j
				}
				reached[i] = j
				t.count[i]++
			}
		}
	}
	return t, nil
}

// cost estimates the cycles of an Update, an Inverse and a few solves, for a
// supernode with so many rows and columns beyond them.
func cost(rows, beyond int) float64 {
	const perSupernode, perScattered, perEntry, perFlop = 150, 3, 8, 0.2
	w, r := float64(rows), float64(beyond)
	return perSupernode + perScattered*r*r/2 + perEntry*w*(w/2+r) + perFlop*w*(r*r+r*w+w*w/3)
}

// amalgamate joins a child to its parent wherever the zeros that it then stores
// cost less than its own update (after Ashcraft and Grimes, 1989). It returns the
// last row of each row's group.
func (t tree) amalgamate() (top []int32) {
	n := len(t.parent)
	children, rows, joined := make([][]int32, n), make([]int, n), make([]bool, n)
	for i, parent := range t.parent {
		rows[i] = 1
		slices.SortStableFunc(children[i], func(a, b int32) int { return cmp.Compare(t.count[b], t.count[a]) })
		for _, child := range children[i] {
			apart := cost(rows[i], t.count[i]) + cost(rows[child], t.count[child])
			if cost(rows[i]+rows[child], t.count[i]) <= apart {
				rows[i] += rows[child]
				joined[child] = true
			}
		}
		if parent != none {
			children[parent] = append(children[parent], int32(i))
		}
	}
	top = make([]int32, n)
	for i := n - 1; i >= 0; i-- {
		top[i] = int32(i)
		if joined[i] {
			top[i] = top[t.parent[i]]
		}
	}
	return top
}

// supernodes returns an order with the same fill in which each group, and each
// subtree of groups, is contiguous. A group too small for the dense kernels is
// left as single rows.
func (t tree) supernodes(order []int32) (reordered []int32, supernodes []supernode) {
	n, top := len(order), t.amalgamate()
	members, children := make([][]int32, n), make([][]int32, n)
	var pending, preorder []int32
	for i, parent := range t.parent {
		members[top[i]] = append(members[top[i]], order[i])
		if parent == none {
			pending = append(pending, int32(i))
		} else if top[i] != top[parent] {
			children[top[parent]] = append(children[top[parent]], int32(i))
		}
	}
	for len(pending) > 0 {
		group := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], children[group]...)
		preorder = append(preorder, group)
	}
	for _, group := range slices.Backward(preorder) {
		rows, cols := len(members[group]), len(members[group])+t.count[group]
		height := rows
		if rows*cols*cols < leastPanelWork {
			height = 1
		}
		for i := 0; i < rows; i += height {
			supernodes = append(supernodes, supernode{first: len(reordered) + i, rows: height})
		}
		reordered = append(reordered, members[group]...)
	}
	return reordered, supernodes
}
