package model

import (
	"fmt"

	"gonum.org/v1/gonum/mat"
)

// Builder assembles a [Problem] by name. Its methods may be called in any order
// and chained; Build reports the first mistake. The zero value is ready to use.
type Builder struct {
	names   Names // in order of first mention
	anchors []int
	sensors []int
	targets []float64 // the sensors' rows, end to end
	ends    []int     // where each sensor's row ends
	links   []Link    // directed
	limits  []Limit
}

func (b *Builder) node(name string) int {
	index, _ := b.names.Add(name)
	return index
}

// Anchors adds anchors. Their order is the order of the target's columns.
func (b *Builder) Anchors(names ...string) *Builder {
	for _, name := range names {
		b.anchors = append(b.anchors, b.node(name))
	}
	return b
}

// Sensor adds a sensor with its row of the target: the share that it should
// end up holding of each anchor's state.
func (b *Builder) Sensor(name string, target ...float64) *Builder {
	b.sensors = append(b.sensors, b.node(name))
	b.targets = append(b.targets, target...)
	b.ends = append(b.ends, len(b.targets))
	return b
}

// Link lets two nodes hear each other.
func (b *Builder) Link(one, other string) *Builder {
	return b.DirectedLink(one, other).DirectedLink(other, one)
}

// DirectedLink lets target hear source.
func (b *Builder) DirectedLink(source, target string) *Builder {
	b.links = append(b.links, Link{int32(b.node(source)), int32(b.node(target))})
	return b
}

// Limit restricts the weights.
func (b *Builder) Limit(limits ...Limit) *Builder {
	b.limits = append(b.limits, limits...)
	return b
}

// Build returns the problem so far. The builder stays usable, and later calls
// do not affect the problem.
func (b *Builder) Build() (*Problem, error) {
	names, number, err := b.renumber()
	if err != nil {
		return nil, err
	}
	k := len(b.anchors)
	if k == 0 || len(b.sensors) == 0 {
		return nil, fmt.Errorf("%w: it needs at least one anchor and one sensor, and has %d and %d", ErrInvalid, k, len(b.sensors))
	}
	for i, end := range b.ends {
		if end != (i+1)*k {
			return nil, fmt.Errorf("%w: sensor %q has %d target values for %d anchors", ErrInvalid, names.At(k+i), end-i*k, k)
		}
	}
	links := make([]Link, len(b.links))
	for i, l := range b.links {
		links[i] = Link{number[l.Source], number[l.Target]}
	}
	network, err := NewNetwork(names, k, links, true)
	if err != nil {
		return nil, err
	}
	problem, err := NewProblem(network, mat.NewDense(len(b.sensors), k, b.targets))
	if err != nil {
		return nil, err
	}
	return problem.WithLimits(b.limits...)
}

// renumber puts the anchors first, and maps each order of mention to its node.
func (b *Builder) renumber() (*Names, []int32, error) {
	names, number := new(Names), make([]int32, b.names.Len())
	for _, group := range [][]int{b.anchors, b.sensors} {
		for _, mention := range group {
			name := b.names.At(mention)
			if name == "" {
				return nil, nil, fmt.Errorf("%w: a node has an empty name", ErrInvalid)
			}
			node, added := names.Add(name)
			if !added {
				return nil, nil, fmt.Errorf("%w: node %q was added twice", ErrInvalid, name)
			}
			number[mention] = int32(node)
		}
	}
	for mention := range number {
		name := b.names.At(mention)
		if _, known := names.Index(name); !known {
			return nil, nil, fmt.Errorf("%w: %q has a link but is neither an anchor nor a sensor", ErrInvalid, name)
		}
	}
	return names, number, nil
}
