package sparse

import "iter"

// Components yields the strongly connected components of a's graph, each after
// all that its rows refer to. Within one, the nodes come in the order in which a
// depth-first search leaves them, so that most entries point back.
func (a *Matrix) Components() iter.Seq[[]int32] {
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
		low, count := make([]int32, a.Size()), int32(0)
		enter := func(node int32) {
			count++
			low[node], path = count, append(path, frame{node, count, a.Start[node], len(left)})
		}
		for root := range int32(a.Size()) {
			if low[root] == 0 {
				enter(root)
			}
			for len(path) > 0 {
				top := &path[len(path)-1]
				if top.next < a.Start[top.node+1] {
					if j := a.Col[top.next]; low[j] == 0 {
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

// orderByDistance sorts the nodes of a component by a breadth-first search, which keeps
// neighbours near each other in memory. waiting is scratch, all zero before and after.
func (a *Matrix) orderByDistance(nodes, waiting []int32) {
	for _, i := range nodes[1:] {
		waiting[i] = 1
	}
	queue := nodes[:1]
	for at := 0; at < len(queue); at++ {
		cols, _ := a.Row(int(queue[at]))
		for _, j := range cols {
			if waiting[j] != 0 {
				waiting[j], queue = 0, append(queue, j)
			}
		}
	}
}
