package ldl

import "slices"

// eliminationTree gives for each column the first row below the diagonal at
// which L has an entry, or none.
func eliminationTree(rows [][]source) (parent []int32) {
	parent = slices.Repeat([]int32{none}, len(rows))
	ancestor := slices.Clone(parent) // a short cut towards the root
	for k := range int32(len(rows)) {
		for _, s := range rows[k] {
			for j := s.col; j != k; {
				next := ancestor[j]
				if next == none {
					parent[j], next = k, k
				}
				ancestor[j], j = k, next
			}
		}
	}
	return parent
}

// postorder makes each subtree contiguous. The fill stays the same, and columns
// that are used together come to lie together in memory.
func postorder(ordered, parent []int32) []int32 {
	n := len(ordered)
	descendants := make([]int, n)
	for k, p := range parent {
		if p != none {
			descendants[p] += descendants[k] + 1
		}
	}
	// Each subtree takes the last free places of its parent's range.
	result, end, rootsEnd := make([]int32, n), make([]int, n), n
	for k := n - 1; k >= 0; k-- {
		free := &rootsEnd
		if parent[k] != none {
			free = &end[parent[k]]
		}
		end[k] = *free - 1
		result[end[k]] = ordered[k]
		*free -= descendants[k] + 1
	}
	return result
}
