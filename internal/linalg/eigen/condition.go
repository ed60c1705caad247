package eigen

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// The power method takes powersPerHop steps for each hop across the network, which
	// lets it forget its start, and is repeated at most maxRescalings times.
	powersPerHop, maxRescalings = 12, 4
)

// conditionDominant applies the diagonal similarity that gives the dominant left and
// right eigenvectors equal magnitudes, which minimises their eigenvalue's condition
// number. On a long chain, the similarity of least norm can be exponentially far from it.
func conditionDominant(ctx context.Context, a *sparse.Matrix, share float64) {
	search := a.Graph().Search()
	order := search.From(0)
	depth := max(1, int(search.Hops[order[len(order)-1]]))
	powers := powersPerHop * depth
	rescalings := min(maxRescalings, int(share*balanceWork/float64(powers)/float64(len(a.Val))))
	if rescalings == 0 || isSymmetric(a) {
		return
	}
	s := newSimilarity(a)
	limit := allowedGrowth * vec.MaxAbs(a.Val)
	for range rescalings {
		right, left := envelope(ctx, product(a), powers), envelope(ctx, transposedProduct(a), powers)
		if !(vec.Norm2(right)*vec.Norm2(left) > harmlessCondition*floats.Dot(right, left)) {
			return
		}
		step := make([]float64, a.Size())
		for i := range step {
			step[i] = (math.Log(right[i]) - math.Log(left[i])) / 2
		}
		if !(s.try(step) <= limit) {
			return
		}
		s.accept(step)
	}
}

// envelope is about the magnitudes of the dominant eigenvector, by the power method,
// which finds even tiny entries to their own precision. It sums the last iterates, so
// that the zeros of a vector that oscillates are filled in.
func envelope(ctx context.Context, op operator, powers int) []float64 {
	x, next, sum := startVector(op.size, firstSeed), make([]float64, op.size), make([]float64, op.size)
	for k := 0; k < powers && ctx.Err() == nil; k++ {
		op.apply(next, x)
		floats.ScaleTo(x, 1/vec.MaxAbs(next), next)
		if k >= powers-powers/4 {
			vec.AddAbs(sum, x)
		}
	}
	floats.AddConst(leastEnvelope, sum)
	return sum
}

func transposedProduct(a *sparse.Matrix) operator {
	return operator{size: a.Size(), cost: len(a.Val), apply: func(to, from []float64) {
		clear(to)
		for i, v := range from {
			cols, values := a.Row(i)
			for at, j := range cols {
				to[j] += values[at] * v
			}
		}
	}}
}
