package eigen

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
)

const (
	// maxNullity counts the affine functions of three coordinates.
	maxNullity = 4
	// maxFactorFlops keeps the factorisations of two bisections within about a minute.
	maxFactorFlops = 1e10
	// Each step of inverse iteration at least halves what lies outside the kernel.
	inverseSteps = 50
)

// Stress describes a round xₜ₊₁ = Pxₜ + lag·xₜ₋₁ in which Ω = I − P − lag·I is a stress
// matrix: symmetric, positive semidefinite, and with 1 and up to three coordinates in its
// kernel. The states tend to their orthogonal projection on that kernel.
type Stress struct {
	Kernel [][]float64 // an orthonormal basis
	Factor float64     // the largest modulus of the round's eigenvalues off the kernel; below 1
}

// FindStress returns nil for any other round, for one with no limit, and if Ω's factor
// is too large to compute. The lag may be nil. It fails only if ctx ends.
func FindStress(ctx context.Context, p *sparse.Matrix, lag []float64) (*Stress, error) {
	steady := p.PlusDiagonal(lag)
	if rows, _ := SumsToOne(steady); !rows || !IsCommon(lag) || !isSymmetric(steady) {
		return nil, nil
	}
	omega, err := stressInertia(ctx, steady)
	if omega == nil {
		return nil, err
	}
	// A component's constants are in the kernel of any Laplacian, and make no formation.
	components := 0
	for range steady.Components() {
		components++
	}
	nullity := omega.CountBelow(ctx, kernelTolerance)
	if nullity <= components || nullity > maxNullity || nullity == p.Size() {
		return nil, ctx.Err()
	}
	if omega.CountBelow(ctx, -kernelTolerance) != 0 { // Ω is indefinite
		return nil, ctx.Err()
	}
	s := &Stress{Kernel: kernel(omega, nullity)}
	common := 0.0
	if lag != nil {
		common = lag[0]
	}
	within := Interval{kernelTolerance, 1 + steady.NormInf()}
	lowest, highest := omega.Lowest(ctx, within, nullity, finestResolution), omega.Highest(ctx, within, finestResolution)
	// The eigenvalue λ of Ω is the eigenvalue 1 − lag − λ of P.
	for _, lambda := range []float64{lowest, highest} {
		s.Factor = max(s.Factor, largerRoot(math.Abs(1-common-lambda), common))
	}
	s.Factor = max(s.Factor, math.Abs(common)) // on the kernel the roots are 1 and −lag
	if ctx.Err() != nil || !(s.Factor < 1-kernelTolerance) {
		return nil, ctx.Err()
	}
	return s, nil
}

// Project returns the vector of the kernel that is nearest to x.
func (s *Stress) Project(x []float64) []float64 {
	nearest := make([]float64, len(x))
	for _, q := range s.Kernel {
		vec.AddScaled(nearest, floats.Dot(q, x), q)
	}
	return nearest
}

// stressInertia takes Ω = I − a. It returns nil if no entry of a off the diagonal is
// negative, since Ω is then a graph's Laplacian, or if the factor is too large.
func stressInertia(ctx context.Context, a *sparse.Matrix) (*Inertia, error) {
	diagonal := make([]float64, a.Size())
	var beside []float64
	var entries []cholesky.Entry
	for i := range diagonal {
		diagonal[i] = 1
		cols, values := a.Row(i)
		for at, j := range cols {
			if int(j) == i {
				diagonal[i] -= values[at]
			} else if int(j) < i {
				entries = append(entries, cholesky.Entry{Row: int32(i), Col: j})
				beside = append(beside, -values[at])
			}
		}
	}
	if len(entries) == 0 || floats.Max(beside) <= 0 {
		return nil, nil
	}
	pattern, err := cholesky.Analyse(ctx, a.Size(), entries)
	if err != nil || pattern.Flops() > maxFactorFlops || memory.Check("a factor", pattern.Bytes()) != nil {
		return nil, err
	}
	return NewInertia(pattern.NewFactor(1), diagonal, beside), nil
}

// kernel finds a basis by inverse iteration. The last count must have been at −kernelTolerance.
func kernel(omega *Inertia, nullity int) (basis [][]float64) {
	for k := range nullity {
		x := startVector(len(omega.diagonal), uint64(k))
		for range inverseSteps {
			omega.factor.Solve(x)
			for _, q := range basis {
				vec.AddScaled(x, -floats.Dot(q, x), q)
			}
			floats.Scale(1/vec.Norm2(x), x)
		}
		basis = append(basis, x)
	}
	return basis
}
