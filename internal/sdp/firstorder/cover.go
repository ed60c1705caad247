package firstorder

import (
	"slices"

	"github.com/hdc/hdc/internal/sdp/problem"
)

// patch is a small piece of the graph. Each link is owned by one patch, and serves as
// context in later ones nearby.
type patch struct {
	links  []int    // the context, then its own
	own    int      // how many are its own
	nodes  []int    // the links' ends, ascending
	ends   [][2]int // of each link, as positions in nodes
	places []int32  // in cover.pairs, of each pair of nodes a > b, by rows
}

// cover cuts the graph into patches.
type cover struct {
	patches []patch
	pairs   [][2]int // the nodes i > j that share a patch
}

// arc is a link as one of its ends sees it.
type arc struct{ to, link int }

// newCover makes patches that own about own links each, with at most context more.
func newCover(p problem.Problem, own, context int) *cover {
	arcs := make([][]arc, p.Nodes)
	for e, link := range p.Links {
		arcs[link[0]] = append(arcs[link[0]], arc{link[1], e})
		arcs[link[1]] = append(arcs[link[1]], arc{link[0], e})
	}
	c := new(cover)
	owned := make([]bool, len(p.Links))
	around := newRegion(arcs)
	for _, links := range clusters(arcs, own) {
		var near []int
		context := min(context, contextShare*len(links)+leastContext)
		take := func(i int) {
			for _, a := range arcs[i] {
				if around.inside[a.to] && owned[a.link] && len(near) < context {
					near = append(near, a.link)
				}
			}
			around.add(i, func(a arc) bool { return owned[a.link] })
		}
		for _, i := range endsOf(p, links) {
			take(i)
		}
		for i := around.next(); i >= 0 && len(near) < context; i = around.next() {
			take(i)
		}
		around.reset()
		for _, e := range links {
			owned[e] = true
		}
		c.patches = append(c.patches, patch{links: append(near, links...), own: len(links)})
	}
	c.index(p)
	return c
}

// clusters grows compact sets of nodes, one beside the other. Each takes the links from
// its nodes to all nodes taken before.
func clusters(arcs [][]arc, size int) (all [][]int) {
	taken := make([]bool, len(arcs))
	growing := newRegion(arcs)
	var links []int
	for seeds := []int{0}; len(seeds) > 0; seeds = seeds[1:] {
		for i := seeds[0]; i >= 0 && !taken[i]; i = growing.next() {
			taken[i] = true
			growing.add(i, func(a arc) bool { return !taken[a.to] })
			for _, a := range arcs[i] {
				if taken[a.to] {
					links = append(links, a.link)
				} else {
					seeds = append(seeds, a.to)
				}
			}
			if len(links) >= size {
				break
			}
		}
		growing.reset()
		if len(links) > 0 {
			all = slices.AppendSeq(all, slices.Chunk(links, 2*size-1))
		}
		links = nil
	}
	return all
}

func endsOf(p problem.Problem, links []int) []int {
	var nodes []int
	for _, e := range links {
		nodes = append(nodes, p.Links[e][:]...)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// index numbers each patch's nodes, and the pairs of all.
func (c *cover) index(p problem.Problem) {
	places := map[[2]int32]int32{}
	for k := range c.patches {
		piece := &c.patches[k]
		piece.nodes = slices.Clone(endsOf(p, piece.links))
		for _, e := range piece.links {
			from, _ := slices.BinarySearch(piece.nodes, p.Links[e][0])
			to, _ := slices.BinarySearch(piece.nodes, p.Links[e][1])
			piece.ends = append(piece.ends, [2]int{from, to})
		}
		for a, i := range piece.nodes {
			for _, j := range piece.nodes[:a] {
				pair := [2]int32{int32(i), int32(j)}
				place, known := places[pair]
				if !known {
					place = int32(len(c.pairs))
					places[pair] = place
					c.pairs = append(c.pairs, [2]int{i, j})
				}
				piece.places = append(piece.places, place)
			}
		}
	}
}
