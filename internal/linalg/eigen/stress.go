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
	// bisections of the logarithm take a range of 1e13 down to rounding.
	bisections = 56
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
	omega, err := newShifted(ctx, steady)
	if omega == nil {
		return nil, err
	}
	// A component's constants are in the kernel of any Laplacian, and make no formation.
	components := 0
	for range steady.Components() {
		components++
	}
	nullity := omega.countBelow(ctx, kernelTolerance)
	if nullity <= components || nullity > maxNullity || nullity == p.Size() {
		return nil, ctx.Err()
	}
	if omega.update(ctx, -kernelTolerance) != nil { // Ω is indefinite
		return nil, ctx.Err()
	}
	s := &Stress{Kernel: omega.kernel(nullity)}
	common := 0.0
	if lag != nil {
		common = lag[0]
	}
	// The eigenvalue λ of Ω is the eigenvalue 1 − lag − λ of P.
	for _, index := range []int{nullity, p.Size() - 1} {
		lambda := omega.eigenvalue(ctx, index, 1+steady.NormInf())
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

// shifted factorises Ω − σI for any σ.
type shifted struct {
	factor           *cholesky.Factor
	diagonal, values []float64 // of Ω
}

// newShifted takes Ω = I − a. It returns nil if no entry of a off the diagonal is
// negative, since Ω is then a graph's Laplacian, or if the factor is too large.
func newShifted(ctx context.Context, a *sparse.Matrix) (*shifted, error) {
	s := &shifted{diagonal: make([]float64, a.Size())}
	var entries []cholesky.Entry
	for i := range s.diagonal {
		s.diagonal[i] = 1
		cols, values := a.Row(i)
		for at, j := range cols {
			if int(j) == i {
				s.diagonal[i] -= values[at]
			} else if int(j) < i {
				entries = append(entries, cholesky.Entry{Row: int32(i), Col: j})
				s.values = append(s.values, -values[at])
			}
		}
	}
	if len(entries) == 0 || floats.Max(s.values) <= 0 {
		return nil, nil
	}
	pattern, err := cholesky.Analyse(ctx, a.Size(), entries)
	if err != nil || pattern.Flops() > maxFactorFlops || memory.Check("a factor", pattern.Bytes()) != nil {
		return nil, err
	}
	s.factor = pattern.NewFactor(1)
	return s, nil
}

func (s *shifted) diagonalLess(sigma float64) []float64 {
	diagonal := make([]float64, len(s.diagonal))
	for i, d := range s.diagonal {
		diagonal[i] = d - sigma
	}
	return diagonal
}

// update fails unless Ω − σI is positive definite.
func (s *shifted) update(ctx context.Context, sigma float64) error {
	return s.factor.Update(ctx, s.diagonalLess(sigma), s.values)
}

// countBelow counts the eigenvalues below σ > 0 by the signs of the pivots (Sylvester's law
// of inertia). A pivot of zero moves σ up a little. It returns 0 if that does not help.
func (s *shifted) countBelow(ctx context.Context, sigma float64) int {
	for nudge := roundingGap; nudge < 1 && ctx.Err() == nil; nudge *= 10 {
		if count, err := s.factor.UpdateQuasiDefinite(ctx, s.diagonalLess(sigma), s.values); err == nil {
			return count
		}
		sigma *= 1 + nudge
	}
	return 0
}

// eigenvalue finds one off the kernel by its index from the least. Unlike a Krylov method,
// bisection is not slowed by the clusters that an optimal stress has at both ends.
func (s *shifted) eigenvalue(ctx context.Context, index int, upper float64) float64 {
	lower := kernelTolerance
	for range bisections {
		middle := math.Sqrt(lower * upper)
		if s.countBelow(ctx, middle) > index {
			upper = middle
		} else {
			lower = middle
		}
	}
	return upper
}

// kernel finds a basis by inverse iteration, with the factor of Ω + kernelTolerance·I.
func (s *shifted) kernel(nullity int) (basis [][]float64) {
	for k := range nullity {
		x := startVector(len(s.diagonal), uint64(k))
		for range inverseSteps {
			s.factor.Solve(x)
			for _, q := range basis {
				vec.AddScaled(x, -floats.Dot(q, x), q)
			}
			floats.Scale(1/vec.Norm2(x), x)
		}
		basis = append(basis, x)
	}
	return basis
}
