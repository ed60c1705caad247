package graph

import "iter"

// StrongComponents yields the strongly connected components, each after all
// to which it leads. Within one, the nodes come in the order in which a
// depth-first search leaves them, so that most edges point back.
func (g Graph) StrongComponents() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		// Tarjan's method (1972) without recursion. low is 0 for a node not yet seen.
		const assigned = 1<<31 - 1
		type frame struct {
			node, index int32
			next        int // entry of the node's row
			mark        int // the length of left when the node was entered
		}
		var path []frame
		var left []int32 // the nodes finished but not yet assigned
		low, count := make([]int32, g.Nodes()), int32(0)
		enter := func(node int32) {
			count++
			low[node], path = count, append(path, frame{node, count, g.Start[node], len(left)})
		}
		for root := range int32(g.Nodes()) {
			if low[root] == 0 {
				enter(root)
			}
			for len(path) > 0 {
				top := &path[len(path)-1]
				if top.next < g.Start[top.node+1] {
					if j := g.To[top.next]; low[j] == 0 {
						enter(j)
					} else {
						low[top.node] = min(low[top.node], low[j])
						top.next++
					}
					continue
				}
				path, left = path[:len(path)-1], append(left, top.node)
				if low[top.node] != top.index {
					continue
				}
				for _, node := range left[top.mark:] {
					low[node] = assigned
				}
				if !yield(left[top.mark:]) {
					return
				}
				left = left[:top.mark]
			}
		}
	}
}
