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
	r, err := spectrum.Radius(ctx, sparse.Of(w.P()))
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
	r, err := spectrum.RadiusButOne(ctx, sparse.Of(w.P()))
	return r.Modulus, r.Estimate, err
}
