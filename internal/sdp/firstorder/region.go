package firstorder

// region is a set of nodes that grows compactly: by the node most tied to it.
type region struct {
	arcs   [][]arc
	inside []bool
	ties   []int // to each node; a tie counts for less the later it was made
	seen   []int // the nodes inside or tied, in the order met
	size   int
}

// firstTie is the worth of a tie from the region's first node.
const firstTie = 1 << 20

func newRegion(arcs [][]arc) *region {
	return &region{arcs: arcs, inside: make([]bool, len(arcs)), ties: make([]int, len(arcs))}
}

// add takes in node i, and ties the region to its neighbours along the arcs that are open.
func (r *region) add(i int, open func(arc) bool) {
	r.inside[i] = true
	r.size++
	r.seen = append(r.seen, i)
	for _, a := range r.arcs[i] {
		if !open(a) {
			continue
		}
		if r.ties[a.to] == 0 {
			r.seen = append(r.seen, a.to)
		}
		r.ties[a.to] += 1 + firstTie/r.size
	}
}

// next is the node outside with the most ties, or −1 if none is tied.
func (r *region) next() int {
	best, most := -1, 0
	for _, i := range r.seen {
		if !r.inside[i] && r.ties[i] > most {
			best, most = i, r.ties[i]
		}
	}
	return best
}

func (r *region) reset() {
	for _, i := range r.seen {
		r.inside[i], r.ties[i] = false, 0
	}
	r.seen, r.size = r.seen[:0], 0
}
