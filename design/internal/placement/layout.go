package placement

import (
	"fmt"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Layout is where the nodes stand. Lengths are shares of the extent, which is the diagonal
// of the bounding box.
type Layout struct {
	Points    []r3.Vec // a point per node, from the centre of the box
	Centre    r3.Vec   // of the box, from the caller's origin
	Dimension int      // of the smallest flat that holds all points: 1, 2 or 3
	Noise     float64  // the distance that rounding can account for
	axes      [3]r3.Vec
}

// NewLayout takes a row of one to three coordinates for each node, anchors first. The
// anchors must span all points.
func NewLayout(network *model.Network, positions mat.Matrix) (*Layout, error) {
	points, err := readPoints(network, positions)
	if err != nil {
		return nil, err
	}
	low, high := points[0], points[0]
	for _, p := range points {
		low = r3.Vec{X: min(low.X, p.X), Y: min(low.Y, p.Y), Z: min(low.Z, p.Z)}
		high = r3.Vec{X: max(high.X, p.X), Y: max(high.Y, p.Y), Z: max(high.Z, p.Z)}
	}
	diagonal := r3.Sub(high, low)
	extent := r3.Norm(diagonal)
	if !vec.Finite(extent) || !vec.Finite(1/extent) {
		return nil, fmt.Errorf("%w: the positions have an extent of %g, so no sensor can be placed", model.ErrInvalid, extent)
	}
	centre := r3.Add(low, r3.Scale(0.5, diagonal))
	l := &Layout{Points: points, Centre: r3.Scale(1/extent, centre)}
	l.Noise = leastNoise + coordinateRounding*r3.Norm(l.Centre)
	for node, p := range points {
		points[node] = r3.Scale(1/extent, r3.Sub(p, centre))
	}
	return l, l.findDimension(network.Anchors())
}

func readPoints(network *model.Network, positions mat.Matrix) ([]r3.Vec, error) {
	if dense, isDense := positions.(*mat.Dense); positions == nil || isDense && dense == nil {
		return nil, fmt.Errorf("%w: there are no positions", model.ErrInvalid)
	}
	rows, columns := positions.Dims()
	if nodes := network.Anchors() + network.Sensors(); rows != nodes {
		return nil, fmt.Errorf("%w: there are %d positions for %d nodes", model.ErrInvalid, rows, nodes)
	}
	if columns < 1 || columns > 3 {
		return nil, fmt.Errorf("%w: positions have %d coordinates, but must have 1, 2 or 3", model.ErrInvalid, columns)
	}
	points := make([]r3.Vec, rows)
	for node := range points {
		var p [3]float64
		for c := range columns {
			p[c] = positions.At(node, c)
			if !vec.Finite(p[c]) {
				return nil, fmt.Errorf("%w: node %q has the coordinate %g", model.ErrInvalid, network.Name(node), p[c])
			}
		}
		points[node] = r3.Vec{X: p[0], Y: p[1], Z: p[2]}
	}
	return points, nil
}

// findDimension finds the flat of all nodes, and checks that the anchors span it.
func (l *Layout) findDimension(anchors int) error {
	nodes := make([]int32, len(l.Points))
	for node := range nodes {
		nodes[node] = int32(node)
	}
	l.Dimension = 3
	whole := l.span(nodes)
	l.Dimension, l.axes = whole.rank-1, whole.axes
	switch rank := l.span(nodes[:anchors]).rank; {
	case l.Dimension == 0:
		return fmt.Errorf("%w: the positions differ only by rounding, so no sensor can be placed", model.ErrInvalid)
	case anchors <= l.Dimension:
		return fmt.Errorf("%w: positions in %d-D need at least %d anchors, but the network has %d",
			model.ErrInvalid, l.Dimension, l.Dimension+1, anchors)
	case rank <= l.Dimension:
		shape := [...]string{"at one point", "on one line", "in one plane"}[rank-1]
		return fmt.Errorf("%w: the anchors all lie %s, so they do not span the positions, which are in %d-D",
			model.ErrInvalid, shape, l.Dimension)
	}
	return nil
}

// Coordinates writes a node's Dimension coordinates within the flat of all nodes.
func (l *Layout) Coordinates(to []float64, node int) {
	for c, axis := range l.axes[:l.Dimension] {
		to[c] = r3.Dot(l.Points[node], axis)
	}
}

// Subset is the layout of some nodes, in the same frame.
func (l *Layout) Subset(nodes []int32) *Layout {
	subset := *l
	subset.Points = make([]r3.Vec, len(nodes))
	for at, node := range nodes {
		subset.Points[at] = l.Points[node]
	}
	return &subset
}

// anchorTolerance is how far from the anchors' span a sensor may seem by rounding.
func (l *Layout) anchorTolerance() float64 { return extrapolation * l.Noise }
