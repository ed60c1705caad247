package consensus

import (
	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/rounds"
)

// slowestGeometric is the largest factor whose norms are listed: 1.4 million of them.
const slowestGeometric = 1 - 1e-5

// isGeometric reports whether ρ(P) = ‖P‖∞ < 1, as is usual for large designs in the plain
// norm. Since ρᵗ ≤ ‖Pᵗ‖∞ ≤ ‖P‖∞ᵗ, the worst error then falls by that factor in every
// round. Likewise 1/(1 − ρ) ≤ gain ≤ 1/(1 − ‖P‖∞).
func (it iteration) isGeometric(rate eigen.Result, norm float64) bool {
	return it.anchors > 0 && it.lag == nil && !rate.Estimate &&
		norm <= slowestGeometric && norm-rate.Modulus <= attainedGap*norm*(1-norm)
}

// geometricSettling is that of an error whose worst case is factorᵗ.
func geometricSettling(factor float64) *Settling {
	norms := make([]float64, 1+int(max(1, rounds.At(factor))))
	norms[0] = 1
	for t := 1; t < len(norms); t++ {
		norms[t] = factor * norms[t-1]
	}
	return &Settling{Rounds: float64(len(norms) - 1), Peak: 1, Proven: true, Norms: norms}
}
