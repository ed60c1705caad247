package eigen

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// Blocks of a companion matrix up to denseCompanion get dense eigenvalues.
	denseCompanion = 400
	// growthRate reads about growthWork numbers, in a bounded count of steps.
	growthWork                     = 3e8
	minGrowthSteps, maxGrowthSteps = 1000, 20_000
)

// RadiusWithLag is [Radius] for xₜ₊₁ = Pxₜ + diag(lag)·xₜ₋₁, as a map of both states.
// The lag may be nil.
func RadiusWithLag(ctx context.Context, p *sparse.Matrix, lag []float64) (Result, error) {
	if lag == nil {
		return Radius(ctx, p)
	}
	if !IsCommon(lag) || !hasRealSpectrum(p) {
		return newCompanionSearch(p, lag, false).run(ctx)
	}
	r, err := Radius(ctx, p)
	r.Modulus = largerRoot(r.Modulus, lag[0])
	return r, err
}

// RadiusWithLagButOne is RadiusWithLag with one eigenvalue 1 left out, if there is one.
func RadiusWithLagButOne(ctx context.Context, p *sparse.Matrix, lag []float64) (Result, error) {
	if lag == nil {
		return RadiusButOne(ctx, p)
	}
	rows, columns := SumsToOne(p.PlusDiagonal(lag))
	if !(rows || columns) || !IsCommon(lag) || lag[0] >= 1 || !hasRealSpectrum(p) {
		return newCompanionSearch(p, lag, true).run(ctx)
	}
	// P has the eigenvalue 1 − lag, whose roots are 1 and −lag.
	scaled := p.WithValues(slices.Clone(p.Val))
	floats.Scale(1/(1-lag[0]), scaled.Val)
	r, err := RadiusButOne(ctx, scaled)
	others := 0.0
	if p.Size() > 1 {
		others = largerRoot(r.Modulus*(1-lag[0]), lag[0])
	}
	r.Modulus = max(others, math.Abs(lag[0]))
	return r, err
}

// IsCommon reports whether the lag weights are all the same but for rounding.
func IsCommon(lag []float64) bool {
	return len(lag) == 0 || slices.Max(lag)-slices.Min(lag) <= commonLagTolerance
}

// largerRoot is the larger modulus of the roots of z² = λz + lag, for a real λ ≥ 0.
// These are the eigenvalues that a common lag makes of P's eigenvalue λ (Golub and
// Varga, 1961). The modulus never falls as λ grows, and is the same for −λ.
func largerRoot(lambda, lag float64) float64 {
	half, root := lambda/2, math.Sqrt(math.Abs(lag))
	switch {
	case lag >= 0:
		return half + math.Hypot(half, root)
	case half <= root:
		return root // a complex pair
	}
	return half + math.Sqrt(half-root)*math.Sqrt(half+root)
}

// hasRealSpectrum reports whether a diagonal similarity makes each component symmetric.
// False promises nothing.
func hasRealSpectrum(a *sparse.Matrix) bool {
	var block sparse.Matrix
	place := make([]int32, a.Size())
	for nodes := range a.Components() {
		if len(nodes) == 1 {
			continue
		}
		block.Restrict(a, nodes, place)
		newSimilarity(&block).scaleIfSmaller(block.SymmetrisingLogs())
		if !isSymmetric(&block) {
			return false
		}
	}
	return true
}

func newCompanionSearch(p *sparse.Matrix, lag []float64, skipOne bool) *search {
	s := newSearch(companion(p, lag), skipOne)
	s.crowded, s.denseLast = true, 0
	if s.whole.Size() <= smallSize {
		s.denseFirst = denseCompanion
	}
	return s
}

// companion is the map of both states, [P Λ; I 0], less the earlier states that have no weight.
func companion(p *sparse.Matrix, lag []float64) *sparse.Matrix {
	a := sparse.NewBuilder(2*len(lag), len(p.Col)+2*len(lag))
	var remembered []int32
	for i, weight := range lag {
		a.AddAll(p.Row(i))
		if weight != 0 {
			a.Add(int32(p.Size()+len(remembered)), weight)
			remembered = append(remembered, int32(i))
		}
		a.EndRow()
	}
	for _, i := range remembered {
		a.Add(i, 1)
		a.EndRow()
	}
	return a.Matrix()
}

// growthRate estimates the radius by Gelfand's formula: it is the mean factor on a
// vector's length over the second half of a run. Unlike Arnoldi's method, it needs no
// gap between the moduli of the eigenvalues.
func growthRate(ctx context.Context, op operator, share float64) float64 {
	steps := min(max(minGrowthSteps, int(share*growthWork/float64(op.cost+2*op.size))), maxGrowthSteps)
	x, next, logGrowth := startVector(op.size, firstSeed), make([]float64, op.size), 0.0
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		op.apply(next, x)
		length := math.Sqrt(floats.Dot(next, next))
		if length == 0 {
			return 0
		}
		if !vec.Finite(length) {
			return math.Inf(1)
		}
		for i, v := range next {
			x[i] = v/length + subnormalGuard
		}
		if step >= steps/2 {
			logGrowth += math.Log(length)
		}
	}
	return math.Exp(logGrowth / float64(steps-steps/2))
}
