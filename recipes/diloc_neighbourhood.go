package recipes

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// neighbourhood is a sensor, numbered 0, and the nodes that it hears, with the squares of the
// ranges among them. The longest of the sensor's own is about 1, and one that is not known is NaN.
type neighbourhood struct {
	nodes      []int32
	squares    *mat.SymDense
	anchors    int32
	dimensions int
}

func newNeighbourhood(ranges *model.Weights, anchors []r3.Vec, i, dimensions int) neighbourhood {
	sensor := ranges.Anchors() + i
	between := func(a, b int32) float64 {
		if int(max(a, b)) < len(anchors) {
			return r3.Norm(r3.Sub(anchors[a], anchors[b]))
		}
		return Range(ranges, int(a), int(b))
	}
	heard := slices.Clone(ranges.Hears(i))
	slices.SortStableFunc(heard, func(a, b int32) int { return cmp.Compare(between(int32(sensor), a), between(int32(sensor), b)) })
	n := neighbourhood{nodes: append([]int32{int32(sensor)}, heard[:min(len(heard), mostCorners)]...), anchors: int32(len(anchors)), dimensions: dimensions}
	n.squares = mat.NewSymDense(len(n.nodes), nil)
	scale := vec.UnitScale(vec.MaxAbs(ranges.LinkWeights(i)))
	for a, node := range n.nodes {
		for b, other := range n.nodes[:a] {
			n.squares.SetSym(a, b, math.Pow(scale*between(node, other), 2))
		}
	}
	return n
}

// eachSimplex extends some corners in every way to a simplex whose ranges are all known.
func (n neighbourhood) eachSimplex(corners []int, use func(corners []int)) {
	if len(corners) > n.dimensions {
		use(corners)
		return
	}
	for next := corners[len(corners)-1] + 1; next < len(n.nodes); next++ {
		if n.knows(next, corners) {
			n.eachSimplex(append(corners, next), use)
		}
	}
}

func (n neighbourhood) knows(node int, corners []int) bool {
	return !slices.ContainsFunc(corners, func(corner int) bool { return math.IsNaN(n.squares.At(node, corner)) })
}

// lay gives a node's coordinates in the frame of a simplex, whose corners have theirs so far,
// and the square of its height above their span. This is Cholesky's method on the matrix of
// Cayley and Menger, as in [layOut].
func (n neighbourhood) lay(node int, corners []int, laid [][3]float64) (at [3]float64, squaredHeight float64) {
	squaredHeight = n.squares.At(corners[0], node)
	for c, edge := range laid {
		product := (n.squares.At(corners[0], node) + n.squares.At(corners[0], corners[c+1]) - n.squares.At(corners[c+1], node)) / 2
		at[c] = (product - vec.Dot(at[:c], edge[:])) / edge[c]
		squaredHeight -= at[c] * at[c]
	}
	return at, squaredHeight
}

// frame lays out a simplex's edges from its first corner. It gives their least height, or 0 if it is flat.
func (n neighbourhood) frame(corners []int) (edges [][3]float64, least float64) {
	least = math.Inf(1)
	for c, corner := range corners[1:] {
		at, squaredHeight := n.lay(corner, corners, edges)
		if !(squaredHeight > soundShare) {
			return nil, 0
		}
		at[c] = math.Sqrt(squaredHeight)
		edges, least = append(edges, at), min(least, at[c])
	}
	return edges, least
}

// enclosure is a simplex around the sensor, and its barycentric coordinates there.
type enclosure struct {
	corners []int
	weights [4]float64
	worth   float64
}

// bestSimplex goes by the objective of [DILOC], less for a simplex that noise has strained.
func (n neighbourhood) bestSimplex() (best enclosure) {
	for first := 1; first < len(n.nodes); first++ {
		n.eachSimplex([]int{first}, func(corners []int) {
			if e, encloses := n.enclosureOf(corners); encloses && (best.corners == nil || e.worth > best.worth) {
				best, best.corners = e, slices.Clone(corners)
			}
		})
	}
	return best
}

func (n neighbourhood) enclosureOf(corners []int) (e enclosure, encloses bool) {
	edges, height := n.frame(corners)
	if height == 0 {
		return e, false
	}
	at, strain := n.lay(0, corners, edges)
	var size float64
	for _, corner := range corners {
		size = max(size, n.squares.At(0, corner))
	}
	if strain = math.Abs(strain) / size; !(strain <= spoiltShare) || strain > soundShare && height < fatShare*math.Sqrt(size) {
		return e, false
	}
	e.weights[0] = 1
	for c := len(edges) - 1; c >= 0; c-- {
		e.weights[c+1] = at[c] / edges[c][c]
		e.weights[0] -= e.weights[c+1]
		vec.AddScaled(at[:c], -e.weights[c+1], edges[c][:])
	}
	outside := -min(slices.Min(e.weights[:]), 0)
	for c, corner := range corners {
		e.weights[c] = max(e.weights[c], 0)
		if e.worth += e.weights[c] * n.squares.At(0, corner); n.nodes[corner] < n.anchors {
			e.worth += e.weights[c] * anchorObjective
		}
	}
	floats.Scale(1/floats.Sum(e.weights[:]), e.weights[:])
	if e.worth *= 1 - strain/spoiltShare; outside > onFace {
		e.worth = -outside // the last resort
	}
	return e, outside <= onFace+noiseAllowance*strain
}

// complete works out the unknown ranges between neighbours that have theirs to one simplex
// with the sensor for a corner, by the fattest. It reports whether there were any.
func (n neighbourhood) complete() (found bool) {
	worked, heights := mat.NewSymDense(len(n.nodes), nil), mat.NewSymDense(len(n.nodes), nil)
	worked.CopySym(n.squares)
	n.eachSimplex([]int{0}, func(corners []int) {
		edges, height := n.frame(corners)
		for a := 1; a < len(n.nodes) && height > 0; a++ {
			for b := 1; b < a && n.knows(a, corners); b++ {
				if math.IsNaN(n.squares.At(a, b)) && height > heights.At(a, b) && n.knows(b, corners) {
					one, _ := n.lay(a, corners, edges)
					other, _ := n.lay(b, corners, edges)
					worked.SetSym(a, b, math.Pow(floats.Distance(one[:], other[:], 2), 2))
					heights.SetSym(a, b, height)
					found = true
				}
			}
		}
	})
	n.squares.CopySym(worked)
	return found
}
