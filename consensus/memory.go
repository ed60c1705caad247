package consensus

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/spectrum"
	"github.com/hdc/hdc/model"
)

// iteration is what a round does to the error: eₜ₊₁ = Peₜ + Λeₜ₋₁, with Λ = diag(lag).
type iteration struct {
	p       *sparse.Matrix
	lag     []float64 // nil without memory
	anchors int
}

func iterationOf(w *model.Weights) iteration {
	return iteration{p: sparse.Of(w.P()), lag: activeLag(w), anchors: w.Anchors()}
}

// activeLag returns the lag weights, or nil if they are all zero.
func activeLag(w *model.Weights) []float64 {
	for _, lag := range w.LagWeights() {
		if lag != 0 {
			return w.LagWeights()
		}
	}
	return nil
}

// steady is P + Λ, which is what a round applies to states that no longer change.
func (it iteration) steady() *sparse.Matrix { return it.p.PlusDiagonal(it.lag) }

// hasCommonLag reports whether all sensors have one lag weight. Only then do columns
// that sum to 1 keep the mean: what a round keeps is Σᵢ(xᵢ + lagᵢ·xᵢ of the round before).
func (it iteration) hasCommonLag() bool {
	return it.lag == nil || slices.Max(it.lag)-slices.Min(it.lag) <= commonLagTolerance
}

func (it iteration) isSigned() bool {
	return spectrum.Signed(it.p) || it.lag != nil && slices.Min(it.lag) < 0
}

// rateBound turns a bound below 1 on a norm of |P| + |Λ| into one on the rate. With
// memory that norm shrinks the larger of two successive errors only every second round.
func (it iteration) rateBound(norm float64) float64 {
	if it.lag == nil {
		return norm
	}
	return math.Sqrt(norm)
}
