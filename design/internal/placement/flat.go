package placement

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// flat is the affine span of some nodes. The zero value is empty.
type flat struct {
	rank   int      // 0 if empty, 1 for a point, 2 for a line, and so on
	basis  [4]int32 // the nodes that span it
	origin r3.Vec
	axes   [3]r3.Vec // orthonormal
}

// offset leads to p from the nearest point of the flat, which must not be empty.
func (f *flat) offset(p r3.Vec) r3.Vec {
	v := r3.Sub(p, f.origin)
	for _, axis := range f.axes[:f.rank-1] {
		v = r3.Sub(v, r3.Scale(r3.Dot(v, axis), axis))
	}
	return v
}

func (f *flat) distance(p r3.Vec) float64 {
	if f.rank == 0 {
		return math.Inf(1)
	}
	return math.Sqrt(r3.Norm2(f.offset(p)))
}

// add widens the flat by a node that lies outside it.
func (f *flat) add(node int32, p r3.Vec) {
	if f.rank == 0 {
		f.origin = p
	} else {
		// Gram–Schmidt needs a second pass where the offset is short.
		direction := r3.Unit(f.offset(p))
		f.axes[f.rank-1] = r3.Unit(f.offset(r3.Add(f.origin, direction)))
	}
	f.basis[f.rank] = node
	f.rank++
}

// span is the flat of some nodes, by Gram–Schmidt with the farthest node as the pivot.
func (l *Layout) span(nodes []int32) (f flat) {
	least := l.Noise
	for f.rank <= l.Dimension {
		pivot, farthest := int32(none), least
		for _, node := range nodes {
			if distance := f.distance(l.Points[node]); distance > farthest {
				pivot, farthest = node, distance
			}
		}
		if pivot == none {
			break
		}
		if f.rank == 1 {
			least = max(least, leastThickness*farthest)
		}
		f.add(pivot, l.Points[pivot])
	}
	return f
}

// contains reports whether a node lies in a flat.
func (l *Layout) contains(f flat, node int32) bool {
	return f.rank > l.Dimension || f.distance(l.Points[node]) <= l.Noise
}
