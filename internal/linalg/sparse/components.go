package sparse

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
