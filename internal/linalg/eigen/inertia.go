package eigen

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/cholesky"
)

// Inertia locates eigenvalues of a sparse symmetric A by the signs of the pivots of A − σI
// (Sylvester's law of inertia). Unlike a Krylov method it encloses them, and is not slowed
// by the clusters that optimal weights have at both ends.
type Inertia struct {
	factor           *cholesky.Factor
	diagonal, values []float64 // of A
	shifted          []float64 // scratch for a diagonal
}

// NewInertia takes A's diagonal, and a value for each entry of the factor's pattern. It
// leaves these unchanged, and overwrites the factor.
func NewInertia(factor *cholesky.Factor, diagonal, values []float64) *Inertia {
	return &Inertia{factor, diagonal, values, make([]float64, len(diagonal))}
}

// CountBelow counts the eigenvalues below σ. A pivot of zero moves σ away from 0 a little.
// It returns −1 if that does not help, or if ctx ends.
func (a *Inertia) CountBelow(ctx context.Context, sigma float64) int {
	for nudge := roundingGap; nudge < 1 && ctx.Err() == nil; nudge *= 10 {
		for i, d := range a.diagonal {
			a.shifted[i] = d - sigma
		}
		if count, err := a.factor.UpdateQuasiDefinite(ctx, a.shifted, a.values); err == nil {
			return count
		}
		sigma *= 1 + nudge
	}
	return -1
}

// Highest bounds the greatest eigenvalue from above, to within a share resolution. It must
// lie in the given positive interval. Every pivot is negative at the bound, and so the
// factorisation there is as stable as Cholesky's.
func (a *Inertia) Highest(ctx context.Context, within Interval, resolution float64) float64 {
	return a.bisect(ctx, within.High, within.Low, len(a.diagonal), resolution)
}

// Lowest bounds from below the least eigenvalue in the given positive interval, to within
// a share resolution. Exactly skipped eigenvalues must lie below the interval.
func (a *Inertia) Lowest(ctx context.Context, within Interval, skipped int, resolution float64) float64 {
	return a.bisect(ctx, within.Low, within.High, skipped, resolution)
}

// bisect moves a shift that has count eigenvalues below it as far as it can towards limit.
func (a *Inertia) bisect(ctx context.Context, shift, limit float64, count int, resolution float64) float64 {
	for math.Abs(shift-limit) > resolution*shift {
		middle := math.Sqrt(shift) * math.Sqrt(limit)
		if a.CountBelow(ctx, middle) == count {
			shift = middle
		} else {
			limit = middle
		}
	}
	return shift
}
