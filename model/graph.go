package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/naming"
)

// Graph is named nodes and their links, before any are chosen as anchors.
type Graph struct {
	Names    *Names
	Links    []Link
	Weights  []float64 // one per link, or nil
	Directed bool
	// Anchors are those that the graph's file proposes, such as a power grid's generators,
	// or nil. Pass them to Network to accept them.
	Anchors []string
}

// Network makes the network with the given anchors, in that order. The other
// nodes keep their order. An anchor such as "1" also finds a node "1.0", and the reverse.
func (g *Graph) Network(anchors []string) (*Network, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	names, find := new(Names), naming.Finder(g.Names)
	for _, anchor := range anchors {
		node, known := find(anchor)
		if !known {
			return nil, fmt.Errorf("%w: unknown anchor %q%s", ErrInvalid, anchor, naming.Hint(anchor, g.Names.Len(), g.Names.At))
		}
		if _, added := names.Add(g.Names.At(node)); !added {
			return nil, fmt.Errorf("%w: anchor %q is listed twice", ErrInvalid, anchor)
		}
	}
	number := make([]int32, g.Names.Len())
	for i := range number {
		node, _ := names.Add(g.Names.At(i))
		number[i] = int32(node)
	}
	links := make([]Link, len(g.Links))
	for i, l := range g.Links {
		links[i] = Link{number[l.Source], number[l.Target]}
	}
	return NewNetwork(names, len(anchors), links, g.Directed)
}

// WeightsOn gives the weight of each link of n, which is a network of g. It is
// 1 if g has no weights. Parallel links add up, but an undirected link that is
// listed once in each direction, with the same weight, counts once.
func (g *Graph) WeightsOn(n *Network) (*Weights, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	number, err := n.numbers(g.Names)
	if err != nil {
		return nil, err
	}
	w := NewWeights(n)
	if g.Weights == nil {
		w.link = slices.Repeat([]float64{1}, len(w.link))
		return w, nil
	}
	add := func(sums []float64, from, to int, weight float64) {
		if sensor := to - n.anchors; sensor >= 0 {
			if at, found := slices.BinarySearch(n.Hears(sensor), int32(from)); found {
				sums[n.start[sensor]+at] += weight
			}
		}
	}
	reverse := make([]float64, len(w.link))
	for i, l := range g.Links {
		add(w.link, number[l.Source], number[l.Target], g.Weights[i])
		if !g.Directed {
			add(reverse, number[l.Target], number[l.Source], g.Weights[i])
		}
	}
	for at, back := range reverse {
		if !(math.Abs(w.link[at]-back) <= sameWeightTol*math.Abs(back)) {
			w.link[at] += back
		}
	}
	return w, nil
}

// numbers gives n's number for each name. The names must be just those of its nodes.
func (n *Network) numbers(names *Names) ([]int, error) {
	if n == nil || names == nil || names.Len() != n.anchors+n.Sensors() {
		return nil, fmt.Errorf("%w: the network has other nodes", ErrInvalid)
	}
	number := make([]int, names.Len())
	for i := range number {
		var known bool
		number[i], known = n.Node(names.At(i))
		if !known {
			return nil, fmt.Errorf("%w: the network has no node %q", ErrInvalid, names.At(i))
		}
	}
	return number, nil
}
