package relaxation

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

// symmetric is D^½·L·D^−½, for a positive diagonal D that makes it symmetric.
type symmetric struct {
	links    *sparse.Matrix // minus the entries off the diagonal
	diagonal []float64
	smooth   []float64 // D^½·1: what a constant error becomes in this basis
}

// symmetrised returns nil unless L is reversible, dᵢLᵢⱼ = dⱼLⱼᵢ, with a moderate D.
// A breadth-first search fixes D along a tree and checks it on the other links.
func (s *system) symmetrised() *symmetric {
	m := len(s.diagonal)
	values := make([]float64, len(s.links.Val))
	logD, seen := make([]float64, m), make([]bool, m)
	queue := make([]int32, 0, m)
	for root, head := 0, 0; root < m; root++ {
		if !seen[root] {
			seen[root] = true
			queue = append(queue, int32(root))
		}
		for ; head < len(queue); head++ {
			i := int(queue[head])
			for at := s.links.Start[i]; at < s.links.Start[i+1]; at++ {
				j := s.links.Col[at]
				forth, back := s.scale[i]*s.links.Val[at], s.link(int(j), i)
				if !(forth*back > 0) {
					return nil
				}
				balanced := logD[i] + math.Log(forth/back)
				if !seen[j] {
					seen[j], logD[j] = true, balanced
					queue = append(queue, j)
				}
				if !(math.Abs(logD[j]-balanced) <= balanceTolerance) {
					return nil
				}
				values[at] = math.Copysign(math.Sqrt(forth*back), forth)
			}
		}
	}
	if slices.Max(logD)-slices.Min(logD) > widestBalance {
		return nil
	}
	smooth := make([]float64, m)
	for i := range smooth {
		smooth[i] = math.Exp(logD[i] / 2)
	}
	return &symmetric{&sparse.Matrix{Start: s.links.Start, Col: s.links.Col, Val: values}, s.diagonal, smooth}
}

// monotoneRelaxation is the greatest ω with I − ωL ≥ 0, or 0 if there is none. Up to it the
// lower end of the spectrum sets the rate (Perron and Frobenius), so a smaller ω is slower.
func (a *symmetric) monotoneRelaxation() float64 {
	if slices.ContainsFunc(a.links.Val, func(v float64) bool { return v < 0 }) {
		return 0
	}
	return 1 / slices.Max(a.diagonal)
}

// link is −Lᵢⱼ, for i ≠ j.
func (s *system) link(i, j int) float64 {
	columns, weights := s.links.Row(i)
	if at, found := slices.BinarySearch(columns, int32(j)); found {
		return s.scale[i] * weights[at]
	}
	return 0
}
