package placement

import "slices"

// none stands for no node.
const none = -1

// flow finds node-disjoint paths by Ford and Fulkerson's augmenting paths. They run
// against the links, from a sensor to nodes that are known to be well connected. Each node
// is split into an entry and an exit, joined by an arc of capacity 1.
type flow struct {
	graph    *graph
	isEnd    []bool  // by node
	previous []int32 // by node: the one before it on its path, or none
	used     []int32 // the nodes whose previous was set
	parent   []int32 // by half node: the one from which the last search came, or none
	visited  []int32 // the half nodes of the last search, in order
}

func entryOf(node int32) int32 { return 2 * node }
func exitOf(node int32) int32  { return 2*node + 1 }
func nodeOf(half int32) int32  { return half / 2 }
func isEntry(half int32) bool  { return half%2 == 0 }

func newFlow(g *graph) *flow {
	nodes := len(g.hears)
	f := &flow{
		graph: g, isEnd: make([]bool, nodes),
		previous: slices.Repeat([]int32{none}, nodes), parent: slices.Repeat([]int32{none}, 2*nodes),
	}
	for anchor := range g.anchors {
		f.isEnd[anchor] = true
	}
	return f
}

// disjointPaths counts the sensor's paths, up to a number.
func (f *flow) disjointPaths(sensor int32, most int) int {
	for _, node := range f.used {
		f.previous[node] = none
	}
	f.used = f.used[:0]
	for paths := range most {
		end := f.search(sensor)
		if end == none {
			return paths
		}
		f.augment(sensor, end)
	}
	return most
}

// search goes breadth first through the residual graph, and returns a free end or none.
func (f *flow) search(sensor int32) int32 {
	for _, half := range f.visited {
		f.parent[half] = none
	}
	f.visited = f.visited[:0]
	f.visit(exitOf(sensor), exitOf(sensor))
	for next := 0; next < len(f.visited); next++ {
		half := f.visited[next]
		node := nodeOf(half)
		onPath := f.previous[node] != none
		switch {
		case isEntry(half) && onPath:
			f.visit(exitOf(f.previous[node]), half)
		case isEntry(half) && f.isEnd[node]:
			return node
		case isEntry(half):
			f.visit(exitOf(node), half)
		default:
			for _, source := range f.graph.hears[node] {
				f.visit(entryOf(source), half)
			}
			if onPath {
				f.visit(entryOf(node), half)
			}
		}
	}
	return none
}

func (f *flow) visit(half, from int32) {
	if f.parent[half] == none {
		f.parent[half] = from
		f.visited = append(f.visited, half)
	}
}

// augment adds the path that the last search found.
func (f *flow) augment(sensor, end int32) {
	for half := entryOf(end); half != exitOf(sensor); half = f.parent[half] {
		if !isEntry(half) {
			continue
		}
		node, from := nodeOf(half), nodeOf(f.parent[half])
		if from == node { // the path went back through the node, which frees it
			from = none
		}
		f.previous[node] = from
		f.used = append(f.used, node)
	}
}

// minimumCut reads a search that failed. It returns the cut nearest to the sensor, and the
// nodes, the sensor among them, that hear the anchors only through it.
func (f *flow) minimumCut() (cut, behind []int32) {
	for _, half := range f.visited {
		if node := nodeOf(half); !isEntry(half) {
			behind = append(behind, node)
		} else if f.parent[exitOf(node)] == none {
			cut = append(cut, node)
		}
	}
	return cut, behind
}
