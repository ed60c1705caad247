// Package ranging estimates positions from measured distances and a few anchors.
//
// A map grows a node at a time, always by the one with the most ranges to those placed, and
// holds back a node whose mirror image fits as well: that is where parts would fold. Where
// the anchors alone fix no sensor, a patch grows in a frame of its own until it holds enough of
// them. Sparse Gauss–Newton steps refine the whole on the way. Wild ranges count for little
// under Cauchy's loss. Small networks are grown several times, and the best fit is kept.
package ranging

import (
	"cmp"
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// Range is a measured distance to another node.
type Range struct {
	To     int32
	Length float64
}

// Problem has the anchors first. Each range stands in the lists of both its ends.
type Problem struct {
	Dimensions int
	Anchors    []r3.Vec
	Ranges     [][]Range
}

// Estimate is a map of the nodes that could be placed.
type Estimate struct {
	*Problem
	At     []r3.Vec
	Placed []bool
	// noise is the deviation of a range, as a share of its size.
	noise   float64
	typical float64 // the median length
	fixed   int     // how many of the first nodes cannot move
	random  *rand.Rand
	guesses bool // whether doubts are settled by chance, not by what is likelier
}

// Solve fails only if ctx ends, or memory runs out.
func Solve(ctx context.Context, p *Problem) (best *Estimate, err error) {
	var lengths []float64
	for _, ranges := range p.Ranges {
		for _, r := range ranges {
			lengths = append(lengths, r.Length)
		}
	}
	typical := cmp.Or(median(lengths), 1)
	tries := min(max(triedRanges/max(len(lengths), 1), 1), mostTries)
	for try := 0; try < tries || try < mendingTries && best.isStrained(); try++ {
		e := p.newEstimate(typical, rand.New(rand.NewPCG(uint64(try), 25)))
		e.guesses = try%2 == 1 && try > 1
		if err := e.build(ctx, try%3 == 0); err != nil {
			return nil, err
		}
		if best == nil || e.misfit(min(e.noise, best.noise)) < best.misfit(min(e.noise, best.noise)) {
			best = e
		}
	}
	return best, nil
}

func (p *Problem) newEstimate(typical float64, random *rand.Rand) *Estimate {
	return &Estimate{Problem: p, At: make([]r3.Vec, len(p.Ranges)), Placed: make([]bool, len(p.Ranges)), noise: firstNoise, typical: typical, random: random}
}

// build grows the map from the anchors, by patches, and last through its doubts.
func (e *Estimate) build(ctx context.Context, fromAnchors bool) error {
	e.fixed = copy(e.At, e.Anchors)
	for anchor := range e.fixed {
		e.Placed[anchor] = true
	}
	if fromAnchors {
		if err := e.grow(ctx, e.isWorthPlacing, false); err != nil {
			return err
		}
	}
	if err := e.addPatches(ctx); err != nil {
		return err
	}
	if err := e.grow(ctx, e.isWorthPlacing, true); err != nil {
		return err
	}
	return e.Polish(ctx)
}

func (e *Estimate) isWorthPlacing(node int32) bool { return len(e.Ranges[node]) > e.Dimensions }

// Polish refines the map, and moves single nodes to better places, until neither gains.
func (e *Estimate) Polish(ctx context.Context) error {
	for range polishings {
		if err := e.refine(ctx, finalSteps); err != nil || !e.moveStrays() {
			return err
		}
	}
	return e.refine(ctx, finalSteps)
}

// size is what a range's noise is a share of. It lies between the range's own length and a
// common one, so the fit is nearly the best whichever of them the noise goes with.
func (e *Estimate) size(r Range) float64 {
	return math.Sqrt((r.Length*r.Length + e.typical*e.typical) / 2)
}

// Residual is by how much a range exceeds its distance on the map.
func (e *Estimate) Residual(node int32, r Range) float64 {
	return r.Length - distance(e.At[node], e.At[r.To])
}

// IsWild reports whether noise cannot explain a range's residual.
func (e *Estimate) IsWild(node int32, r Range) bool {
	return math.Abs(e.Residual(node, r)) > wildNoises*max(e.noise, roundingNoise)*e.size(r)
}

// Links yields each range between placed nodes once, from its later end.
func (e *Estimate) Links() iter.Seq2[int32, Range] {
	return func(yield func(int32, Range) bool) {
		for node := int32(e.fixed); int(node) < len(e.Ranges); node++ {
			for _, r := range e.Ranges[node] {
				if r.To < node && e.Placed[node] && e.Placed[r.To] && !yield(node, r) {
					return
				}
			}
		}
	}
}

// misfit is the loss of all ranges at some noise. A range that is not on the map counts as wild.
func (e *Estimate) misfit(noise float64) (sum float64) {
	for node, r := range e.Links() {
		share := e.Residual(node, r) / (lossNoises * noise * e.size(r))
		sum += loss(share) - loss(1/noise)
	}
	return sum
}

// isStrained reports whether some node has so many wild ranges that the map may be folded there.
func (e *Estimate) isStrained() bool {
	wild := make([]int, len(e.Ranges))
	for node, r := range e.Links() {
		if e.IsWild(node, r) {
			wild[node]++
			wild[r.To]++
		}
	}
	for node, count := range wild {
		if count >= strainedRanges && 2*count >= len(e.Ranges[node]) {
			return true
		}
	}
	return false
}

// distance is faster than r3.Norm, which guards against overflow.
func distance(a, b r3.Vec) float64 { return math.Sqrt(r3.Norm2(r3.Sub(a, b))) }

// median reorders the values. It is 0 if there are none.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}
