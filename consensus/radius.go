package consensus

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/spectrum"
	"github.com/hdc/hdc/model"
)

// SpectralRadius returns ρ(P), the factor by which a round shrinks the error in the
// long run. The work is bounded; estimate is true if it ran out before ρ settled, or
// if ρ is so sensitive that rounding may have changed its first six digits.
func SpectralRadius(ctx context.Context, w *model.Weights) (radius float64, estimate bool, err error) {
	if err := w.Validate(); err != nil {
		return 0, false, err
	}
	r, err := iterationOf(w).radius(ctx)
	return r.Modulus, r.Estimate, err
}

// ConvergenceFactor is [SpectralRadius] for average consensus: the largest modulus
// of P's eigenvalues, with the eigenvalue 1 left out once.
func ConvergenceFactor(ctx context.Context, w *model.Weights) (factor float64, estimate bool, err error) {
	if err := w.Validate(); err != nil {
		return 0, false, err
	}
	if w.Anchors() > 0 {
		return 0, false, fmt.Errorf("%w: average consensus has no anchors", model.ErrInvalid)
	}
	r, err := iterationOf(w).radiusButOne(ctx)
	return r.Modulus, r.Estimate, err
}

func (it iteration) radius(ctx context.Context) (spectrum.Result, error) {
	return spectrum.Radius(ctx, it.companion())
}

func (it iteration) radiusButOne(ctx context.Context) (spectrum.Result, error) {
	return spectrum.RadiusButOne(ctx, it.companion())
}

// companion is the map of both states, [P Λ; I 0], or P without memory.
func (it iteration) companion() *sparse.Matrix {
	if it.lag == nil {
		return it.p
	}
	n := it.p.Size()
	a := &sparse.Matrix{Start: []int{0}}
	for i, lag := range it.lag {
		cols, values := it.p.Row(i)
		a.Col, a.Val = append(a.Col, cols...), append(a.Val, values...)
		if lag != 0 {
			a.Col, a.Val = append(a.Col, int32(n+i)), append(a.Val, lag)
		}
		a.Start = append(a.Start, len(a.Col))
	}
	for i := range n {
		a.Col, a.Val = append(a.Col, int32(i)), append(a.Val, 1)
		a.Start = append(a.Start, len(a.Col))
	}
	return a
}
