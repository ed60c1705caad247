package ranging

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"
)

// addPatches grows a patch from each part that is not yet placed, and joins it to the map if
// they share enough nodes. After so many that could not be joined, it leaves the rest.
func (e *Estimate) addPatches(ctx context.Context) error {
	const mostFailures = 8
	seeds := e.random.Perm(len(e.Ranges))
	enough := 3 * (e.Dimensions + 1) // ranges, beyond which a seed is no better
	slices.SortStableFunc(seeds, func(a, b int) int { return min(len(e.Ranges[b]), enough) - min(len(e.Ranges[a]), enough) })
	tried, failures := make([]bool, len(e.Ranges)), 0
	borders := func(node int32) bool {
		return !e.Placed[node] || slices.ContainsFunc(e.Ranges[node], func(r Range) bool { return !e.Placed[r.To] })
	}
	for _, seed := range seeds {
		if e.Placed[seed] || tried[seed] || !e.isWorthPlacing(int32(seed)) || failures == mostFailures {
			continue
		}
		corners := e.fatSimplex(int32(seed))
		if corners == nil {
			continue
		}
		patch := e.patchOn(corners)
		if err := patch.grow(ctx, borders, true); err != nil {
			return err
		}
		if err := patch.refine(ctx, growthSteps); err != nil {
			return err
		}
		for node, placed := range patch.Placed {
			tried[node] = tried[node] || placed
		}
		if !e.join(patch) {
			failures++
		} else if err := e.refine(ctx, growthSteps); err != nil {
			return err
		}
	}
	return nil
}

// fatSimplex picks a node and as many neighbours as dimensions, all with ranges to each other,
// and as near as may be to the typical length. It gives nil if there are none.
func (e *Estimate) fatSimplex(seed int32) []int32 {
	corners, around := []int32{seed}, slices.Clone(e.Ranges[seed])
	for range e.Dimensions {
		// The longest ranges leave few common neighbours.
		score := func(r Range) float64 { return -math.Abs(r.Length - e.typical) }
		if len(around) == 0 {
			return nil
		}
		corner := slices.MaxFunc(around, func(a, b Range) int { return cmp.Compare(score(a), score(b)) }).To
		corners = append(corners, corner)
		common := around[:0]
		for _, r := range around {
			if at := slices.IndexFunc(e.Ranges[corner], func(own Range) bool { return own.To == r.To }); at >= 0 {
				common = append(common, Range{r.To, min(r.Length, e.Ranges[corner][at].Length)})
			}
		}
		around = common
	}
	return corners
}

// patchOn lays a simplex out in a frame of its own.
func (e *Estimate) patchOn(corners []int32) *Estimate {
	patch := e.newEstimate(e.typical, e.random)
	patch.guesses, patch.noise, patch.Placed[corners[0]] = e.guesses, max(e.noise, firstNoise), true
	for _, corner := range corners[1:] {
		foot, rise, ok := patch.intersect(patch.supportOf(corner, nil))
		patch.At[corner], patch.Placed[corner] = r3.Add(foot, rise), ok
	}
	return patch
}

// join moves a patch onto the nodes that the map has too, by the best rotation or reflection
// (Schönemann, 1966), and adds its others. It reports whether the shared ones fix that.
func (e *Estimate) join(patch *Estimate) bool {
	var shared []int
	var from, to r3.Vec
	for node, placed := range patch.Placed {
		if placed && e.Placed[node] {
			shared, from, to = append(shared, node), r3.Add(from, patch.At[node]), r3.Add(to, e.At[node])
		}
	}
	if len(shared) <= e.Dimensions {
		return false
	}
	from, to = r3.Scale(1/float64(len(shared)), from), r3.Scale(1/float64(len(shared)), to)
	column := func(v r3.Vec) *mat.VecDense {
		return mat.NewVecDense(e.Dimensions, []float64{v.X, v.Y, v.Z}[:e.Dimensions])
	}
	products := mat.NewDense(e.Dimensions, e.Dimensions, nil)
	for _, node := range shared {
		products.RankOne(products, 1, column(r3.Sub(e.At[node], to)), column(r3.Sub(patch.At[node], from)))
	}
	var svd mat.SVD
	if !svd.Factorize(products, mat.SVDFull) || svd.Cond() > 1/(leastHeight*leastHeight) {
		return false
	}
	var u, v, turn mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	turn.Mul(&u, v.T())
	for node, placed := range patch.Placed {
		if placed && !e.Placed[node] {
			var x [3]float64
			mat.NewVecDense(e.Dimensions, x[:e.Dimensions]).MulVec(&turn, column(r3.Sub(patch.At[node], from)))
			e.At[node], e.Placed[node] = r3.Add(to, r3.Vec{X: x[0], Y: x[1], Z: x[2]}), true
		}
	}
	e.noise = firstNoise // so that the seam pulls the patch into line
	return true
}
