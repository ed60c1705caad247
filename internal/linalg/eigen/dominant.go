package eigen

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// dominant is the spectral radius of an operator. It is settled only if it also
// passes a test of its sensitivity: far from normal matrices, a tiny residual says
// nothing about the distance to an eigenvalue.
func (s *search) dominant(ctx context.Context, op operator) (modulus float64, settled bool) {
	if op.size > s.denseFirst && s.crowded {
		return growthRate(ctx, op, s.share()), false
	}
	if op.size > s.denseFirst {
		modulus, settled = confirmedArnoldi(ctx, op, s.share())
		if settled || op.size > s.denseLast || ctx.Err() != nil {
			return modulus, settled
		}
	}
	dense, values := eigenvalues(op)
	if values == nil {
		return math.Inf(1), false
	}
	return outermost(ctx, op, dense, values)
}

// share is the part of the work allowed that falls to the current block.
func (s *search) share() float64 {
	return float64(s.block.Size()) / float64(s.whole.Size())
}

// confirmedArnoldi believes a Ritz value if symmetry or bounds prove it, or if a run
// from another start agrees. One that only rounding put there moves with the start.
func confirmedArnoldi(ctx context.Context, op operator, share float64) (modulus float64, settled bool) {
	modulus, vector := arnoldi(ctx, op, share, firstSeed, convergenceTolerance)
	if vector == nil {
		return modulus, false
	}
	if op.symmetric || op.nonNegative && provesRadius(op, vector, modulus) {
		return modulus, true
	}
	second, _ := arnoldi(ctx, op, share, secondSeed, confirmationTolerance)
	return modulus, math.Abs(second-modulus) <= trustTolerance*max(modulus, negligibleRadius)
}

// outermost is the largest modulus among eigenvalues of the operator's dense matrix.
func outermost(ctx context.Context, op operator, dense *mat.Dense, values []complex128) (modulus float64, settled bool) {
	if len(values) == 0 {
		return 0, true
	}
	value := slices.MaxFunc(values, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a), cmplx.Abs(b)) })
	return cmplx.Abs(value), op.symmetric || isWellConditioned(ctx, dense, value)
}
