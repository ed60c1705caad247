package relaxation

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// system is L = S(I − P − diag lag) for a diagonal scaling S. The limit solves Lx = SBu,
// whatever S is.
type system struct {
	links    *sparse.Matrix // P without its diagonal, unscaled
	scale    []float64      // S
	diagonal []float64      // of L
}

// newSystem folds the memory of w into its self-weights, with S = I.
func newSystem(w *model.Weights) *system {
	m := w.Sensors()
	links := &sparse.Matrix{Start: make([]int, 1, m+1), Col: make([]int32, 0, w.Links()), Val: make([]float64, 0, w.Links())}
	s := &system{links: links, scale: slices.Repeat([]float64{1}, m), diagonal: make([]float64, m)}
	for i := range m {
		weights := w.LinkWeights(i)
		for at, node := range w.Hears(i) {
			if j := int(node) - w.Anchors(); j >= 0 && weights[at] != 0 {
				links.Col = append(links.Col, int32(j))
				links.Val = append(links.Val, weights[at])
			}
		}
		links.Start = append(links.Start, len(links.Col))
		s.diagonal[i] = 1 - w.SelfWeights()[i]
	}
	for i, lag := range w.LagWeights() {
		s.diagonal[i] -= lag
	}
	return s
}

// scalings returns the Jacobi scaling of s, in which no sensor weighs its own state,
// and s too unless they differ by a common factor only.
func (s *system) scalings() []*system {
	jacobi := &system{links: s.links, scale: slices.Clone(s.scale), diagonal: slices.Clone(s.diagonal)}
	for i, d := range s.diagonal {
		if math.Abs(d) > singularTolerance {
			jacobi.scale[i] /= d
			jacobi.diagonal[i] = 1
		}
	}
	least, greatest := slices.Min(s.diagonal), slices.Max(s.diagonal)
	if least > singularTolerance && greatest-least <= uniformTolerance*greatest {
		return []*system{jacobi}
	}
	return []*system{s, jacobi}
}

// entries is the work of one product with L.
func (s *system) entries() float64 { return float64(len(s.links.Col) + len(s.diagonal)) }

// norm is ‖L‖∞, which no eigenvalue's modulus exceeds.
func (s *system) norm() (largest float64) {
	for i, d := range s.diagonal {
		_, weights := s.links.Row(i)
		largest = max(largest, math.Abs(d)+math.Abs(s.scale[i])*vec.Norm1(weights))
	}
	return largest
}

// pair is a relaxation ω and a momentum β.
type pair struct{ omega, beta float64 }

// iteration is a round on the error: xᵢ ← gainᵢ·(links·x)ᵢ + selfᵢ·xᵢ + lagᵢ·(xᵢ before).
type iteration struct {
	links           *sparse.Matrix
	gain, self, lag []float64
}

// iteration is x ← x − ωLx + β(x − x before).
func (s *system) iteration(p pair) iteration {
	m := len(s.diagonal)
	it := iteration{s.links, make([]float64, m), make([]float64, m), make([]float64, m)}
	for i, d := range s.diagonal {
		it.gain[i] = p.omega * s.scale[i]
		it.self[i] = 1 - p.omega*d + p.beta
		it.lag[i] -= p.beta
	}
	return it
}

// unchanged is the iteration of the weights from which s was made, with their own memory.
func (s *system) unchanged(w *model.Weights) iteration {
	lag := make([]float64, w.Sensors())
	copy(lag, w.LagWeights())
	return iteration{s.links, s.scale, w.SelfWeights(), lag}
}

func (it iteration) hasMemory() bool { return vec.MaxAbs(it.lag) > 0 }

// weights applies the iteration to the links of w, those from anchors too.
func (it iteration) weights(w *model.Weights, memory bool) *model.Weights {
	tuned := model.NewWeights(w.Network)
	for i, gain := range it.gain {
		vec.AddScaled(tuned.LinkWeights(i), gain, w.LinkWeights(i))
	}
	copy(tuned.SelfWeights(), it.self)
	if memory {
		tuned.AddMemory()
		copy(tuned.LagWeights(), it.lag)
	}
	return tuned
}
