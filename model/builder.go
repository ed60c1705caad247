package model

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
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
	shares  []share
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

// share is an entry of the target. Its nodes count in the order of mention.
type share struct {
	sensor, anchor int
	value          float64
}

// Share sets one entry of the target. A sensor that gets its target this way is added with no
// row, as Sensor(name), and has zero for the other anchors. That suits thousands of anchors.
func (b *Builder) Share(sensor, anchor string, value float64) *Builder {
	b.shares = append(b.shares, share{b.node(sensor), b.node(anchor), value})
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
	target, err := b.target(names, number)
	if err != nil {
		return nil, err
	}
	links := make([]Link, len(b.links))
	for i, l := range b.links {
		links[i] = Link{number[l.Source], number[l.Target]}
	}
	network, err := NewNetwork(names, k, links, true)
	if err != nil {
		return nil, err
	}
	problem, err := NewProblem(network, target)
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
			return nil, nil, fmt.Errorf("%w: %q has a link or a share, but is neither an anchor nor a sensor", ErrInvalid, name)
		}
	}
	return names, number, nil
}

// target joins the sensors' rows and the shares.
func (b *Builder) target(names *Names, number []int32) (mat.Matrix, error) {
	k, starts := len(b.anchors), append([]int{0}, b.ends...)
	for i, end := range b.ends {
		if count := end - starts[i]; count != k && (count > 0 || len(b.shares) == 0) {
			return nil, fmt.Errorf("%w: sensor %q has %d target values for %d anchors", ErrInvalid, names.At(k+i), count, k)
		}
	}
	if len(b.shares) == 0 {
		return mat.NewDense(len(b.sensors), k, b.targets), nil
	}
	target := sparse.Collect(len(b.sensors), k, func(do func(i, j int, value float64)) {
		for i, end := range b.ends {
			for anchor, value := range b.targets[starts[i]:end] {
				do(i, anchor, value)
			}
		}
		for _, s := range b.shares {
			if i, anchor := int(number[s.sensor])-k, int(number[s.anchor]); i >= 0 && anchor < k {
				do(i, anchor, s.value)
			}
		}
	})
	for _, s := range b.shares {
		sensor, anchor := int(number[s.sensor]), int(number[s.anchor])
		if sensor < k || anchor >= k {
			return nil, fmt.Errorf("%w: %q has a share of %q, but they are not a sensor and an anchor", ErrInvalid, names.At(sensor), names.At(anchor))
		} else if last := target.At(sensor-k, anchor); last != s.value && !math.IsNaN(last) {
			return nil, fmt.Errorf("%w: the share of %q in %q is given as both %g and %g", ErrInvalid, names.At(sensor), names.At(anchor), s.value, last)
		}
	}
	return target, nil
}
