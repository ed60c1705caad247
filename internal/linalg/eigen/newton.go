package eigen

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// balanceWork is about how many entries Newton's method may read on one matrix.
	balanceWork                 = 5e8
	maxNewtonSteps, maxHalvings = 40, 20
)

// minimiseNorm takes Newton steps on F(x) = Σ aᵢⱼ²·exp(2xⱼ − 2xᵢ), i ≠ j, which is
// convex and has a graph Laplacian for its Hessian (Cohen, Mądry, Tsipras and Vladu,
// 2017). It removes the slight lean along a long chain that Osborne's sweeps leave.
func (s *similarity) minimiseNorm(ctx context.Context, share float64) {
	n := float64(s.a.Size())
	products := int(share * balanceWork / float64(len(s.a.Val)))
	for range maxNewtonSteps {
		hessian, descent := newLaplacian(s.a)
		step := hessian.solve(ctx, descent, &products)
		// A lean of 1/n on each link, which is harmless, is worth about F/n².
		if !(floats.Dot(step, descent) > leanTolerance*floats.Sum(hessian.degrees)/(n*n)) {
			return
		}
		last := spread(step) < lastStepSpread
		if !s.descend(step) || last {
			return
		}
	}
}

// spread is the logarithm of a similarity's condition number.
func spread(logs []float64) float64 { return floats.Max(logs) - floats.Min(logs) }

// descend halves a step until it lowers the norm, and reports whether it did.
func (s *similarity) descend(step []float64) bool {
	for range maxHalvings {
		if s.scaleIfSmaller(step) {
			return true
		}
		floats.Scale(0.5, step)
	}
	return false
}

// laplacian is that of the undirected graph with weights aᵢⱼ² + aⱼᵢ².
type laplacian struct {
	squares *sparse.Matrix // aᵢⱼ², in a unit that keeps them finite
	degrees []float64
}

// newLaplacian returns F's Hessian and minus its gradient at 0, in the same unit.
func newLaplacian(a *sparse.Matrix) (l laplacian, descent []float64) {
	l.squares = a.WithValues(make([]float64, len(a.Val)))
	l.degrees, descent = make([]float64, a.Size()), make([]float64, a.Size())
	unit := vec.UnitScale(vec.MaxAbs(a.Val))
	for i := range descent {
		cols, values := a.Row(i)
		_, squares := l.squares.Row(i)
		for at, j := range cols {
			if int(j) != i {
				squares[at] = (unit * values[at]) * (unit * values[at])
				l.degrees[i] += squares[at]
				l.degrees[j] += squares[at]
				descent[i] += squares[at] / 2
				descent[j] -= squares[at] / 2
			}
		}
	}
	return l, descent
}

func (l laplacian) apply(to, from []float64) {
	clear(to)
	for i, own := range from {
		cols, squares := l.squares.Row(i)
		sum := 0.0
		for at, j := range cols {
			flow := squares[at] * (own - from[j])
			sum += flow
			to[j] -= flow
		}
		to[i] += sum
	}
}

// solve returns about L⁻¹b by conjugate gradients with a diagonal preconditioner,
// and counts its products off the budget. Every iterate is a direction of descent.
func (l laplacian) solve(ctx context.Context, b []float64, budget *int) []float64 {
	floor := leastDegreeShare * floats.Max(l.degrees)
	wanted := roundingGap * roundingGap * floats.Sum(l.degrees)
	cg := fixedpoint.CG{
		Width: 1, Multiply: l.apply,
		Precondition: func(z, r []float64) {
			for i := range z {
				z[i] = r[i] / (l.degrees[i] + floor)
			}
		},
	}
	x := make([]float64, len(b))
	for sizes := range cg.Steps(x, slices.Clone(b)) {
		if !(sizes[0] > wanted) || *budget <= 0 || ctx.Err() != nil {
			break
		}
		wanted = max(wanted, newtonReduction*newtonReduction*sizes[0])
		*budget--
	}
	return x
}
