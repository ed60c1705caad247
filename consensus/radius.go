package consensus

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/model"
)

// SpectralRadius returns ρ(P), the factor by which a round shrinks the error in the
// long run. The work is bounded; estimate is true if it ran out before ρ settled, or
// if ρ is so sensitive that rounding may have changed its first six digits.
//
// With memory it is the radius of [P Λ; I 0], the map of both states. Beyond 200 sensors
// that is an estimate, unless they share one lag weight and P's eigenvalues are real.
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

func (it iteration) radius(ctx context.Context) (eigen.Result, error) {
	return eigen.RadiusWithLag(ctx, it.p, it.lag)
}

func (it iteration) radiusButOne(ctx context.Context) (eigen.Result, error) {
	return eigen.RadiusWithLagButOne(ctx, it.p, it.lag)
}
