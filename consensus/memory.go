package consensus

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/model"
)

// iteration is what a round does to the error: eₜ₊₁ = Peₜ + Λeₜ₋₁, with Λ = diag(lag).
type iteration struct {
	p       *sparse.Matrix
	lag     []float64 // nil without memory
	anchors int
}

func iterationOf(w *model.Weights) iteration {
	p := sparse.OfAtMost(w.P(), w.Links()+w.Sensors())
	return iteration{p: p, lag: activeLag(w), anchors: w.Anchors()}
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

// sumsToOne reports whether, with no anchors, a round keeps a constant and keeps the mean.
// Without memory that is whether P's rows and its columns sum to 1. With it, a round
// keeps Σᵢπᵢ(xᵢ + lagᵢ·xᵢ of the round before) for πᵀ(P + Λ) = πᵀ. That starts as the
// sum of the states if πᵢ = 1/(1 + lagᵢ), so row i of P + Λ − I counts with that factor.
func (it iteration) sumsToOne() (rows, columns bool) {
	steady := it.steady()
	rows, columns = eigen.SumsToOne(steady)
	if eigen.IsCommon(it.lag) {
		return rows, columns
	}
	shift := make([]float64, len(it.lag))
	for i, lag := range it.lag {
		_, values := steady.Row(i)
		floats.Scale(1/(1+lag), values)
		shift[i] = 1 - 1/(1+lag)
	}
	_, columns = eigen.SumsToOne(steady.PlusDiagonal(shift))
	return rows, columns
}

func (it iteration) isSigned() bool {
	return it.p.Signed() || it.lag != nil && slices.Min(it.lag) < 0
}

// rateBound turns a bound below 1 on a norm of |P| + |Λ| into one on the rate. With
// memory that norm shrinks the larger of two successive errors only every second round.
func (it iteration) rateBound(norm float64) float64 {
	if it.lag == nil {
		return norm
	}
	return math.Sqrt(norm)
}
