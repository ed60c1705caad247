package eigen

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// Noda's iteration takes at most maxNodaSteps, over at most nodaWork entries in all.
	maxNodaSteps, nodaWork = 200, 2e7
	// maxNilpotentSize is the largest block whose powers are tested for zero.
	maxNilpotentSize = 200
)

// SumsToOne reports whether all of a's rows, and all of its columns, sum to 1.
func SumsToOne(a *sparse.Matrix) (rows, columns bool) {
	rowSums, columnSums := make([]float64, a.Size()), make([]float64, a.Size())
	for i := range rowSums {
		cols, values := a.Row(i)
		for at, j := range cols {
			rowSums[i] += values[at]
			columnSums[j] += values[at]
		}
	}
	off := func(sum float64) bool { return !(math.Abs(sum-1) <= SumTolerance) }
	return !slices.ContainsFunc(rowSums, off), !slices.ContainsFunc(columnSums, off)
}

// rowSumRange gives the Collatz–Wielandt bounds on ρ(a). The lower needs a ≥ 0.
func rowSumRange(a *sparse.Matrix) (lower, upper float64) {
	lower = math.MaxFloat64
	for i := range a.Size() {
		_, values := a.Row(i)
		sum := vec.Norm1(values)
		lower, upper = min(lower, sum), max(upper, sum)
	}
	if a.Signed() {
		lower = 0
	}
	return lower, upper
}

// noda narrows the bounds on an irreducible a ≥ 0 by Noda's iteration (1971): with σ
// just above the upper bound and y = (I − a/σ)⁻¹1, a becomes diag(y)⁻¹·a·diag(y).
func noda(ctx context.Context, a *sparse.Matrix) (lower, upper float64) {
	lower, upper = rowSumRange(a)
	shifted := a.WithValues(make([]float64, len(a.Val)))
	ones := slices.Repeat([]float64{1}, a.Size())
	for range min(maxNodaSteps, nodaWork/len(a.Val)) {
		if upper-lower <= roundingGap*upper {
			break
		}
		for at, v := range a.Val {
			shifted.Val[at] = v / (upper * (1 + shiftMargin))
		}
		y := slices.Clone(ones)
		if fixedpoint.Limit(ctx, shifted, fixedpoint.System{B: ones, X: y}) != nil || !(slices.Min(y) > 0) {
			break
		}
		for i := range y {
			cols, values := a.Row(i)
			for at, j := range cols {
				values[at] *= y[j] / y[i]
			}
		}
		gap := upper - lower
		lower, upper = rowSumRange(a)
		if gap <= convergenceTolerance*upper && upper-lower > gap/2 {
			break
		}
	}
	return lower, upper
}

// nilpotency returns the least k with aᵏ = 0 for an irreducible a, or else 0. It
// sees only cancellation that is exact in floating point, and only in small blocks.
func nilpotency(a *sparse.Matrix) int {
	if len(a.Val) == 0 {
		return 1
	}
	if a.Size() == 1 || a.Size() > maxNilpotentSize || !a.Signed() {
		return 0
	}
	x, y, random := make([]float64, a.Size()), make([]float64, a.Size()), rand.New(rand.NewPCG(1, 1))
	for i := range x {
		x[i] = float64(1 + random.IntN(1<<20))
	}
	op := product(a)
	for k := range a.Size() {
		op.apply(y, x)
		size := vec.MaxAbs(y)
		if size == 0 {
			return k + 1
		}
		if !vec.Finite(size) {
			break
		}
		clear(x)
		vec.AddScaled(x, vec.UnitScale(size), y)
	}
	return 0
}
