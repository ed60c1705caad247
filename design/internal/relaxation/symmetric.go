package relaxation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

// symmetric is D^½·L·D^−½, for a positive diagonal D that makes it symmetric.
type symmetric struct {
	links    *sparse.Matrix // minus the entries off the diagonal
	diagonal []float64
	smooth   []float64 // D^½·1: what a constant error becomes in this basis
}

// symmetrised returns nil unless L is reversible, dᵢLᵢⱼ = dⱼLⱼᵢ, with a moderate D.
func (s *system) symmetrised() *symmetric {
	links := s.links.WithValues(slices.Clone(s.links.Val))
	for i, scale := range s.scale {
		_, values := links.Row(i)
		floats.Scale(scale, values)
	}
	logs := links.SymmetrisingLogs()
	if !(slices.Max(logs)-slices.Min(logs) <= widestBalance) {
		return nil
	}
	balanced, smooth := links.WithValues(make([]float64, len(links.Val))), make([]float64, len(logs))
	for i, own := range logs {
		smooth[i] = math.Exp(-own)
		cols, values := links.Row(i)
		for at, j := range cols {
			forth, back := values[at], links.At(int(j), i)
			if !(forth*back > 0 && math.Abs(logs[j]-own-math.Log(back/forth)/2) <= balanceTolerance) {
				return nil
			}
			balanced.Val[links.Start[i]+at] = math.Copysign(math.Sqrt(forth*back), forth)
		}
	}
	return &symmetric{balanced, s.diagonal, smooth}
}

// monotoneRelaxation is the greatest ω with I − ωL ≥ 0, or 0 if there is none. Up to it the
// lower end of the spectrum sets the rate (Perron and Frobenius), so a smaller ω is slower.
func (a *symmetric) monotoneRelaxation() float64 {
	if slices.ContainsFunc(a.links.Val, func(v float64) bool { return v < 0 }) {
		return 0
	}
	return 1 / slices.Max(a.diagonal)
}
