// Package eigen finds extreme eigenvalues. [Radius] gives the largest modulus for any
// sparse matrix, one strongly connected component at a time. For a symmetric matrix,
// [Lanczos] estimates both ends from products, and [Inertia] encloses them by factorisations.
package eigen

import (
	"context"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// Matrices up to smallSize can afford the costlier methods.
const smallSize = 5000

// Result is the largest modulus of an eigenvalue.
type Result struct {
	Modulus  float64
	Estimate bool // the work ran out, or rounding may have moved the eigenvalue
	// Depth is the length of the longest chain of components. If the matrix is
	// nilpotent, that power of it is zero.
	Depth int
}

// Radius returns ρ(a). It fails only if ctx ends.
func Radius(ctx context.Context, a *sparse.Matrix) (Result, error) {
	return newSearch(a, false).run(ctx)
}

// RadiusButOne is Radius with one eigenvalue 1 left out, if there is one.
func RadiusButOne(ctx context.Context, a *sparse.Matrix) (Result, error) {
	return newSearch(a, true).run(ctx)
}

// search is the state of one pass over the components.
type search struct {
	whole   *sparse.Matrix
	block   sparse.Matrix
	skipOne bool // the eigenvalue 1 is still to be left out
	// Blocks up to denseFirst get dense eigenvalues at once, and those up to
	// denseLast if iteration fails. Blocks up to nodaLimit may be factorised.
	denseFirst, denseLast, nodaLimit int
	// crowded says that many eigenvalues lie near the outermost circle, as momentum makes them.
	crowded bool
	result  Result
}

func newSearch(a *sparse.Matrix, skipOne bool) *search {
	s := &search{whole: a, skipOne: skipOne, denseFirst: 48, nodaLimit: 20_000}
	if a.Size() <= smallSize { // so there are few blocks of these sizes
		s.denseFirst, s.denseLast = 200, 1200
	}
	return s
}

func (s *search) run(ctx context.Context) (Result, error) {
	place, depths := make([]int32, s.whole.Size()), make([]int, s.whole.Size())
	// The large components wait, since a small one often has a radius that they cannot exceed.
	var large [][]int32
	for nodes := range s.whole.Components() {
		index := 0
		if len(nodes) > maxNilpotentSize {
			large = append(large, slices.Clone(nodes))
		} else {
			s.block.Restrict(s.whole, nodes, place)
			index = nilpotency(&s.block)
			if index == 0 {
				s.includeBlock(ctx)
			}
		}
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		s.setDepth(depths, nodes, max(index, 1))
	}
	for _, nodes := range large {
		if s.skipOne || s.mayExceed(s.largestRowSum(nodes)) {
			s.block.Restrict(s.whole, nodes, place)
			s.includeBlock(ctx)
		}
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
	}
	return s.result, nil
}

// includeBlock raises the result to the present block's modulus.
func (s *search) includeBlock(ctx context.Context) {
	modulus, settled := s.largest(ctx, &s.block)
	s.result.Modulus = max(s.result.Modulus, modulus)
	s.result.Estimate = s.result.Estimate || !settled
}

func (s *search) largestRowSum(nodes []int32) (sum float64) {
	for _, i := range nodes {
		_, values := s.whole.Row(int(i))
		sum = max(sum, vec.Norm1(values))
	}
	return sum
}

// mayExceed reports whether a block with an upper bound could raise the result by more than rounding.
func (s *search) mayExceed(upper float64) bool { return !(upper <= s.result.Modulus*(1+roundingGap)) }

// setDepth sets the depth of a component to own more than the deepest that it refers to.
func (s *search) setDepth(depths []int, nodes []int32, own int) {
	depth := own
	for _, i := range nodes {
		cols, _ := s.whole.Row(int(i))
		for _, j := range cols {
			depth = max(depth, depths[j]+own)
		}
	}
	for _, i := range nodes {
		depths[i] = depth
	}
	s.result.Depth = max(s.result.Depth, depth)
}

// largest returns the modulus of an irreducible block, which it may change, or 0
// if that cannot exceed the largest so far.
func (s *search) largest(ctx context.Context, a *sparse.Matrix) (modulus float64, settled bool) {
	lower, upper := rowSumRange(a)
	if s.skipOne && upper >= 1-SumTolerance {
		if modulus, settled, found := s.butOne(ctx, a); found {
			s.skipOne = false
			return modulus, settled
		}
	}
	switch {
	case !s.mayExceed(upper):
		return 0, true
	case a.Size() == 1:
		return upper, true
	case upper-lower <= roundingGap*lower:
		return (lower + upper) / 2, true
	}
	least := 0.0
	if s.crowded {
		// An estimate just below a known eigenvalue 1 would pass for convergence.
		if rows, _ := SumsToOne(a); rows {
			least = 1
		}
	}
	dropSigns(a)
	leans := spread(balance(ctx, a, s.share())) > leaningSpread
	unit := normalise(a)
	modulus, settled = s.radius(ctx, a, leans)
	return max(least, min(modulus/unit, upper)), settled
}

// radius is that of a balanced block, which leans if balancing changed it much.
func (s *search) radius(ctx context.Context, a *sparse.Matrix, leans bool) (modulus float64, settled bool) {
	lower, upper := rowSumRange(a)
	if !a.Signed() && a.Size() <= s.nodaLimit {
		lower, upper = noda(ctx, a)
		if upper-lower <= convergenceTolerance*upper {
			return (lower + upper) / 2, true
		}
	}
	if !s.crowded && (leans || a.Size() <= smallSize) { // elsewhere it costs much and seldom helps
		conditionDominant(ctx, a, s.share())
	}
	op, root := cyclicProduct(a)
	modulus, settled = s.dominant(ctx, op)
	return min(max(root(modulus), lower), upper), settled
}

// butOne is the largest modulus but for an eigenvalue 1, if it finds that one.
func (s *search) butOne(ctx context.Context, a *sparse.Matrix) (modulus float64, settled, found bool) {
	if rows, columns := SumsToOne(a); rows || columns {
		if len(cyclicClasses(a)) > 1 { // every eigenvalue has others of its modulus
			s.skipOne = false
			modulus, settled = s.largest(ctx, a)
			return modulus, settled, true
		}
		if a.Size() == 1 {
			return 0, true, true
		}
		logs := balance(ctx, a, s.share())
		if rows { // the right eigenvector is now D⁻¹1; the left would be D1
			floats.Scale(-1, logs)
		}
		modulus, settled = s.dominant(ctx, deflated(a, logs))
		if !a.Signed() {
			modulus = min(modulus, 1)
		}
		return modulus, settled, true
	}
	if a.Size() > max(s.denseFirst, s.denseLast) {
		s.result.Estimate = true // an eigenvalue 1 may stay in
		return 0, false, false
	}
	balance(ctx, a, s.share())
	op := product(a)
	dense, values := eigenvalues(op)
	one := slices.IndexFunc(values, func(v complex128) bool { return cmplx.Abs(v-1) <= SumTolerance })
	if one < 0 {
		return 0, false, false
	}
	modulus, settled = outermost(ctx, op, dense, slices.Delete(values, one, one+1))
	return modulus, settled, true
}
