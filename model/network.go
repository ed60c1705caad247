package model

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/parallel"
)

// Link joins two nodes, by their numbers in a [Names]. In a directed network Source sends to Target.
type Link struct{ Source, Target int32 }

// Network says who hears whom. Nodes 0 to K−1 are the anchors, and node K+i is
// sensor i. It never changes once made.
type Network struct {
	names    *Names
	anchors  int
	directed bool
	start    []int   // sensor i hears heard[start[i]:start[i+1]]
	heard    []int32 // nodes, ascending for each sensor
}

const (
	sensorsPerChunk  = 1 << 11 // fewer are not worth a goroutine
	maxBucketWorkers = 8       // each reads every link
)

// NewNetwork makes the network of the named nodes, of which the first anchors
// are the anchors. Links work both ways unless directed. Repeated links,
// self-links and links into anchors change nothing. The network keeps names,
// which must not be added to afterwards.
func NewNetwork(names *Names, anchors int, links []Link, directed bool) (*Network, error) {
	if names == nil || names.Len() > maxNodes {
		return nil, fmt.Errorf("%w: a network needs names, and at most %d", ErrInvalid, maxNodes)
	}
	if anchors < 0 || anchors > names.Len() {
		return nil, fmt.Errorf("%w: %d nodes cannot have %d anchors", ErrInvalid, names.Len(), anchors)
	}
	if err := checkLinks(links, names.Len()); err != nil {
		return nil, err
	}
	n := &Network{names: names, anchors: anchors, directed: directed}
	n.bucket(links, directed)
	n.sortAndMerge()
	return n, nil
}

// bucket groups the senders by listening sensor, with a counting sort. Each
// goroutine reads all links, which is cheap, and writes for a range of sensors.
func (n *Network) bucket(links []Link, directed bool) {
	sensors := n.names.Len() - n.anchors
	share := max(parallel.Chunks(sensors, min(parallel.Workers(0), maxBucketWorkers)), sensorsPerChunk)
	next := memory.Make[int](sensors + 2)
	parallel.For(0, sensors, share, func(_, lo, hi int) {
		counts, first := next[2+lo:2+hi], int32(n.anchors+lo)
		for _, l := range links {
			if i := uint(l.Target - first); i < uint(len(counts)) {
				counts[i]++
			}
			if i := uint(l.Source - first); !directed && i < uint(len(counts)) {
				counts[i]++
			}
		}
	})
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	heard := memory.Make[int32](next[sensors+1])
	parallel.For(0, sensors, share, func(_, lo, hi int) {
		free, first := next[1+lo:1+hi], int32(n.anchors+lo)
		for _, l := range links {
			if i := uint(l.Target - first); i < uint(len(free)) {
				heard[free[i]] = l.Source
				free[i]++
			}
			if i := uint(l.Source - first); !directed && i < uint(len(free)) {
				heard[free[i]] = l.Target
				free[i]++
			}
		}
	})
	n.start, n.heard = next[:sensors+1], heard
}

// sortAndMerge orders each sensor's senders and drops repeats and itself.
func (n *Network) sortAndMerge() {
	var mustMerge atomic.Bool
	parallel.For(0, n.Sensors(), sensorsPerChunk, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			senders, self := n.Hears(i), int32(n.anchors+i)
			if isAscendingWithout(senders, self) {
				continue
			}
			slices.Sort(senders)
			if !mustMerge.Load() && !isAscendingWithout(senders, self) {
				mustMerge.Store(true)
			}
		}
	})
	if !mustMerge.Load() {
		return
	}
	kept := 0
	for i := range n.Sensors() {
		senders, previous := n.Hears(i), int32(-1)
		n.start[i] = kept
		for _, node := range senders {
			if node != previous && int(node) != n.anchors+i {
				n.heard[kept] = node
				kept++
			}
			previous = node
		}
	}
	n.start[n.Sensors()], n.heard = kept, n.heard[:kept]
}

// isAscendingWithout reports whether the nodes rise strictly, and self is not among them.
func isAscendingWithout(nodes []int32, self int32) bool {
	previous := int32(-1)
	for _, node := range nodes {
		if node <= previous || node == self {
			return false
		}
		previous = node
	}
	return true
}

// Anchors is K, the number of anchors.
func (n *Network) Anchors() int { return n.anchors }

// Sensors is M, the number of sensors.
func (n *Network) Sensors() int { return max(len(n.start)-1, 0) }

// Directed reports whether the links that made the network worked one way.
func (n *Network) Directed() bool { return n.directed }

// Links counts the directed links into sensors, without self-links.
func (n *Network) Links() int { return len(n.heard) }

// Name returns the name of a node.
func (n *Network) Name(node int) string { return n.names.At(node) }

// SensorName returns the name of sensor i, which is node K+i.
func (n *Network) SensorName(i int) string { return n.names.At(n.anchors + i) }

// Node returns the number of the node with that name, and whether there is one.
func (n *Network) Node(name string) (int, bool) {
	node, ok := n.names.Index(name)
	return node, ok && node < n.anchors+n.Sensors()
}

// Hears lists the other nodes that sensor i hears, in ascending order, so
// anchors come first. The caller must not change the slice.
func (n *Network) Hears(i int) []int32 { return n.heard[n.start[i]:n.start[i+1]:n.start[i+1]] }

// split returns the anchors and the sensors that sensor i hears, as nodes.
func (n *Network) split(i int) (anchors, sensors []int32) {
	heard, count := n.Hears(i), 0
	for count < len(heard) && int(heard[count]) < n.anchors {
		count++
	}
	return heard[:count], heard[count:]
}

// link finds the link from source into the sensor target. The position indexes
// heard, and is −1 for the sensor's link to itself.
func (n *Network) link(source, target string) (sensor, position int, err error) {
	from, fromKnown := n.Node(source)
	to, toKnown := n.Node(target)
	switch {
	case !fromKnown:
		return 0, 0, fmt.Errorf("%w: there is no node %q", ErrInvalid, source)
	case !toKnown || to < n.anchors:
		return 0, 0, fmt.Errorf("%w: there is no sensor %q", ErrInvalid, target)
	case from == to:
		return to - n.anchors, -1, nil
	}
	sensor = to - n.anchors
	offset, found := slices.BinarySearch(n.Hears(sensor), int32(from))
	if !found {
		return 0, 0, fmt.Errorf("%w: %q does not hear %q", ErrInvalid, target, source)
	}
	return sensor, n.start[sensor] + offset, nil
}
