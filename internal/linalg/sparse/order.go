package sparse

import "slices"

// sortedRows is how many rows in a run LocalOrder sorts by their length.
const sortedRows = 1024

// LocalOrder lists the rows in an order in which repeated products are fast. It keeps
// neighbours near each other, for the cache, and among them puts rows of one length
// together, so that the processor foresees where each ends. It reads no values.
func (a *Matrix) LocalOrder() []int32 {
	search := a.Graph().Search()
	for root := range int32(a.Size()) {
		search.From(root)
	}
	order := search.Order
	length := func(i int32) int { return a.Start[i+1] - a.Start[i] }
	for nearby := range slices.Chunk(order, sortedRows) {
		keys := make([]int64, len(nearby)) // the length, and then the row
		for k, i := range nearby {
			keys[k] = int64(length(i))<<32 | int64(i)
		}
		slices.Sort(keys)
		for k, key := range keys {
			nearby[k] = int32(key)
		}
	}
	return order
}
