package ranging

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// place is where a node might stand, and its loss there.
type place struct {
	at   r3.Vec
	loss float64
}

// supportOf lists a node's ranges to those that are placed.
func (e *Estimate) supportOf(node int32, storage []Range) []Range {
	storage = storage[:0]
	for _, r := range e.Ranges[node] {
		if e.Placed[r.To] {
			storage = append(storage, r)
		}
	}
	return storage
}

// loss is Cauchy's, of a residual over its scale. A range that is far too short counts twice,
// since a blocked line of sight can only lengthen one.
func loss(share float64) float64 {
	return math.Log1p(share*share) + math.Log1p(min(share+1, 0)*min(share+1, 0))
}

func (e *Estimate) placeAt(at r3.Vec, support []Range) place {
	p := place{at: at}
	for _, r := range support {
		share := (r.Length - distance(at, e.At[r.To])) / (lossNoises * e.noise * e.size(r))
		p.loss += loss(share)
	}
	return p
}

// locate finds the best place for a node with some support, and the best that is distinct from
// it. A place that does not exist has a loss of +Inf.
func (e *Estimate) locate(support []Range) (best, rival place) {
	var proposed []place
	for range sampledBases {
		for n := range e.Dimensions {
			other := n + e.random.IntN(len(support)-n)
			support[n], support[other] = support[other], support[n]
		}
		if foot, rise, ok := e.intersect(support[:e.Dimensions]); ok {
			proposed = append(proposed, e.placeAt(r3.Add(foot, rise), support), e.placeAt(r3.Sub(foot, rise), support))
		}
	}
	slices.SortStableFunc(proposed, func(a, b place) int { return cmp.Compare(a.loss, b.loss) })
	best.loss, rival.loss = math.Inf(1), math.Inf(1)
	if len(proposed) == 0 {
		return best, rival
	}
	best = e.placeAt(e.settle(proposed[0].at, support, nodeSteps), support)
	isDistinct := func(p place) bool { return distance(p.at, best.at) > distinctShare*e.typical }
	const rivalsTried = 3
	tried := 0
	for _, p := range proposed {
		if tried == rivalsTried || !isDistinct(p) {
			continue
		}
		tried++
		if p = e.placeAt(e.settle(p.at, support, nodeSteps), support); isDistinct(p) && p.loss < rival.loss {
			rival = p
		}
	}
	if rival.loss < best.loss {
		return rival, best
	}
	return best, rival
}

// intersect gives the two points foot ± rise that have their ranges from some placed nodes, of
// which there are as many as dimensions or fewer. If the spheres miss each other, rise is zero.
func (e *Estimate) intersect(base []Range) (foot, rise r3.Vec, ok bool) {
	origin, axes := e.At[base[0].To], make([]r3.Vec, 0, 3)
	for _, r := range base[1:] {
		edge := r3.Sub(e.At[r.To], origin)
		axis := perpendicular(edge, axes)
		height := math.Sqrt(r3.Norm2(axis))
		if !(height > leastHeight*e.typical) {
			return foot, rise, false
		}
		// The law of cosines gives foot·edge.
		product := (base[0].Length*base[0].Length + r3.Norm2(edge) - r.Length*r.Length) / 2
		axis = r3.Scale(1/height, axis)
		foot, axes = r3.Add(foot, r3.Scale((product-r3.Dot(foot, edge))/height, axis)), append(axes, axis)
	}
	for _, direction := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}[:e.Dimensions] {
		if normal := perpendicular(direction, axes); r3.Norm2(normal) > r3.Norm2(rise) {
			rise = normal
		}
	}
	height := math.Sqrt(max(base[0].Length*base[0].Length-r3.Norm2(foot), 0))
	return r3.Add(origin, foot), r3.Scale(height, r3.Unit(rise)), true
}

func perpendicular(v r3.Vec, axes []r3.Vec) r3.Vec {
	for _, axis := range axes {
		v = r3.Sub(v, r3.Scale(r3.Dot(v, axis), axis))
	}
	return v
}

// linearise gives a range's direction at a point, its residual, and its weight in reweighted least squares.
func (e *Estimate) linearise(at r3.Vec, r Range) (direction r3.Vec, residual, weight float64) {
	apart, size := distance(at, e.At[r.To]), e.size(r)
	residual = r.Length - apart
	share := residual / (lossNoises * e.noise * size)
	weight = 1 / (1 + share*share)
	if short := share + 1; short < 0 {
		weight += short / share / (1 + short*short)
	}
	direction = r3.Scale(1/max(apart, leastHeight*e.typical), r3.Sub(at, e.At[r.To]))
	return direction, residual, (e.typical / size) * (e.typical / size) * weight
}

// settle takes damped Gauss–Newton steps for one node.
func (e *Estimate) settle(at r3.Vec, support []Range, steps int) r3.Vec {
	const damping = 0.01
	for range steps {
		var x, y, z, pull r3.Vec // the rows of the normal equations, and their right side
		for _, r := range support {
			direction, residual, weight := e.linearise(at, r)
			weighted := r3.Scale(weight, direction)
			x, y, z = r3.Add(x, r3.Scale(direction.X, weighted)), r3.Add(y, r3.Scale(direction.Y, weighted)), r3.Add(z, r3.Scale(direction.Z, weighted))
			pull = r3.Add(pull, r3.Scale(residual, weighted))
		}
		ridge := damping * (x.X + y.Y + z.Z)
		x.X, y.Y, z.Z = x.X+ridge, y.Y+ridge, z.Z+ridge
		// Cramer's rule.
		if determinant := r3.Dot(x, r3.Cross(y, z)); determinant > 0 {
			step := r3.Vec{X: r3.Dot(pull, r3.Cross(y, z)), Y: r3.Dot(pull, r3.Cross(z, x)), Z: r3.Dot(pull, r3.Cross(x, y))}
			at = r3.Add(at, r3.Scale(1/determinant, step))
		}
	}
	return at
}

// crowd counts the placed nodes near a point that have no range to the node, though a neighbour of it has one to them.
func (e *Estimate) crowd(node int32, at r3.Vec, support []Range) (count int) {
	for _, r := range support {
		for _, second := range e.Ranges[r.To] {
			isNeighbour := func(own Range) bool { return own.To == second.To }
			if other := second.To; other != node && e.Placed[other] && distance(at, e.At[other]) < crowdedShare*e.typical && !slices.ContainsFunc(support, isNeighbour) {
				count++
			}
		}
	}
	return count
}

// moveStrays moves each node that fits better elsewhere, and reports whether there was one.
func (e *Estimate) moveStrays() (moved bool) {
	const leastGain = 0.1
	var support []Range
	for node := int32(e.fixed); int(node) < len(e.Ranges); node++ {
		if support = e.supportOf(node, support); !e.Placed[node] || len(support) <= e.Dimensions {
			continue
		}
		present := e.placeAt(e.At[node], support)
		judge := func(p place) float64 { return p.loss + crowdedLoss*float64(min(e.crowd(node, p.at, support), 1)) }
		best, rival := e.locate(support)
		for _, other := range []place{best, rival} {
			if other.loss < present.loss+crowdedLoss && distance(other.at, present.at) > distinctShare*e.typical && judge(other)+leastGain < judge(present) {
				present, e.At[node], moved = other, other.at, true
			}
		}
	}
	return moved
}

// MayBeMirrored reports whether a placed sensor's ranges fit a distinct place nearly as well.
func (e *Estimate) MayBeMirrored(node int32) bool {
	support := e.supportOf(node, nil)
	if len(support) <= e.Dimensions {
		return true
	}
	best, rival := e.locate(support)
	return rival.loss < best.loss+clearMargin
}
