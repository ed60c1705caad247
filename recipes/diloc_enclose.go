package recipes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// Lengths here are shares of the distance to the farthest candidate.
const (
	// onFace is how far outside a face a point still counts as on it. It covers
	// the rounding of coordinates that are far from the origin.
	onFace = 1e-8
	// negligibleMiss is a miss that rounding alone explains.
	negligibleMiss = 1e-14
	// largestCorrection bounds the weight of a corner that only mends a miss.
	largestCorrection = 1e-6
	// tieBreak parts the equal merits of a grid, on which pivots could cycle.
	tieBreak = 1e-6
	// mostPivots is far above the dozen that a search takes.
	mostPivots = 500
)

// A candidate is a node that may become a corner of a simplex around the origin.
type candidate struct {
	node  int32
	reach float64 // its distance from the origin
	at    r3.Vec
	merit float64
	slack float64 // of its constraint in the dual program
}

// A simplex is up to four corners, and the point of their flat nearest the origin.
type simplex struct {
	size    int
	corners [4]candidate
	weights [4]float64 // the barycentric coordinates of nearest
	nearest r3.Vec
}

// enclose finds, of the simplices that hold the origin, the one with the largest
// Σ weight·merit. That is a linear program, solved here by the dual simplex method
// in a few passes over the candidates: a plane that lies above all their merits
// is tilted down at the origin until it rests on corners that surround it.
func enclose(around []candidate) (s simplex, ok bool) {
	if len(around) == 0 {
		return s, false
	}
	s.add(startAbove(around))
	for range mostPivots {
		if r3.Norm(s.nearest) > onFace {
			next := tilt(around, s.nearest)
			if next < 0 {
				return s, false
			}
			s.add(around[next])
		} else if least := slices.Min(s.weights[:s.size]); least < -onFace {
			s.drop(slices.Index(s.weights[:], least))
		} else {
			s.mend(around)
			return s, true
		}
	}
	return s, false
}

// startAbove lays the plane level on the best candidate, which it returns.
func startAbove(around []candidate) candidate {
	best := around[0]
	for j := range around {
		_, scattered := math.Modf(float64(j*j) * math.Phi)
		if around[j].merit += tieBreak * scattered; around[j].merit >= best.merit {
			best = around[j]
		}
	}
	for j := range around {
		around[j].slack = best.merit - around[j].merit
	}
	return best
}

// tilt turns the plane about the flat through nearest, and returns the candidate
// that stops it. It returns −1 if none lies on the origin's side of the flat.
func tilt(around []candidate, nearest r3.Vec) int {
	normal := r3.Unit(nearest)
	next, step := -1, math.Inf(1)
	for j, c := range around {
		if depth := r3.Dot(normal, r3.Sub(nearest, c.at)); depth > onFace/2 && c.slack/depth < step {
			next, step = j, c.slack/depth
		}
	}
	if next >= 0 {
		for j, c := range around {
			around[j].slack = max(c.slack-step*r3.Dot(normal, r3.Sub(nearest, c.at)), 0)
		}
	}
	return next
}

// mend makes the weights exact where the origin is just off the simplex's flat,
// by a tiny weight, perhaps negative, on the candidate farthest from it.
func (s *simplex) mend(around []candidate) {
	for miss := r3.Norm(s.nearest); miss > negligibleMiss; miss = r3.Norm(s.nearest) {
		normal := r3.Unit(s.nearest)
		next, farthest := -1, miss/largestCorrection
		for j, c := range around {
			if depth := math.Abs(r3.Dot(normal, r3.Sub(s.nearest, c.at))); depth > farthest {
				next, farthest = j, depth
			}
		}
		if next < 0 {
			return
		}
		s.add(around[next])
	}
}

func (s *simplex) add(c candidate) {
	s.corners[s.size] = c
	s.size++
	s.project()
}

func (s *simplex) drop(corner int) {
	s.size--
	s.corners[corner] = s.corners[s.size]
	s.project()
}

// project sets nearest and weights, by a QR factorisation of the edges.
func (s *simplex) project() {
	var q [3]r3.Vec
	var r [3][3]float64 // by columns
	base, edges := s.corners[0].at, s.size-1
	for e := range edges {
		q[e], r[e] = orthogonalize(r3.Sub(s.corners[e+1].at, base), q[:e])
		r[e][e] = r3.Norm(q[e])
		q[e] = r3.Scale(1/r[e][e], q[e])
	}
	var along [3]float64
	if s.nearest, along = orthogonalize(base, q[:edges]); edges == len(q) {
		s.nearest = r3.Vec{} // the flat is all of space
	}
	s.weights = [4]float64{1}
	for e := edges - 1; e >= 0; e-- {
		weight := -along[e] / r[e][e]
		for above := range e {
			along[above] += weight * r[e][above]
		}
		s.weights[e+1] = weight
		s.weights[0] -= weight
	}
}

// orthogonalize splits v into its parts along orthonormal axes and the rest. The
// second pass keeps a short rest perpendicular.
func orthogonalize(v r3.Vec, axes []r3.Vec) (rest r3.Vec, along [3]float64) {
	for range 2 {
		for a, axis := range axes {
			part := r3.Dot(axis, v)
			v, along[a] = r3.Sub(v, r3.Scale(part, axis)), along[a]+part
		}
	}
	return v, along
}
