package recipes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// mostPivots is far above the dozen that a search takes.
const mostPivots = 500

// A candidate is a node that may become a corner of a simplex around the origin.
type candidate struct {
	node      int32
	distance  float64 // from the origin
	at        r3.Vec
	objective float64
	slack     float64 // of its constraint in the dual program
}

// A simplex is up to four corners, and the point of their flat nearest the origin.
type simplex struct {
	size    int
	corners [4]candidate
	weights [4]float64 // the barycentric coordinates of nearest
	nearest r3.Vec
}

// enclose finds, of the simplices that hold the origin, the one with the largest
// Σ weight·objective. That is a linear program, solved here by the dual simplex method
// in a few passes over the candidates: a plane that lies above all their objectives
// is tilted down at the origin until it rests on corners that surround it.
func enclose(around []candidate) (s simplex, ok bool) {
	if len(around) == 0 {
		return s, false
	}
	s.add(dualFeasibleStart(around))
	for range mostPivots {
		if r3.Norm(s.nearest) > onFace {
			next := ratioTest(around, s.nearest)
			if next < 0 {
				return s, false
			}
			s.add(around[next])
		} else if least := slices.Min(s.weights[:s.size]); least < -onFace {
			s.drop(slices.Index(s.weights[:], least))
		} else {
			s.correctWeights(around)
			return s, true
		}
	}
	return s, false
}

// quasiRandom spreads the whole numbers over [0, 1), with no linear pattern.
func quasiRandom(j int) float64 {
	_, fraction := math.Modf(float64(j*j) * math.Phi)
	return fraction
}

// dualFeasibleStart lays the plane level on the best candidate, which it returns.
func dualFeasibleStart(around []candidate) candidate {
	best := around[0]
	for j := range around {
		around[j].objective += tieBreak * quasiRandom(j)
		if around[j].objective >= best.objective {
			best = around[j]
		}
	}
	for j := range around {
		around[j].slack = best.objective - around[j].objective
	}
	return best
}

// ratioTest is the dual ratio test. It turns the plane about the flat through nearest,
// and returns the candidate that stops it, or −1 if none lies on the origin's side.
func ratioTest(around []candidate, nearest r3.Vec) int {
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

// correctWeights makes the weights exact where the origin is just off the simplex's flat,
// by a tiny weight, perhaps negative, on the candidate farthest from it.
func (s *simplex) correctWeights(around []candidate) {
	for residual := r3.Norm(s.nearest); residual > negligibleResidual; residual = r3.Norm(s.nearest) {
		normal := r3.Unit(s.nearest)
		next, farthest := -1, residual/largestCorrection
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
	s.nearest, along = orthogonalize(base, q[:edges])
	if edges == len(q) {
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
