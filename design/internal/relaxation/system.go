package relaxation

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// system is L = S(I − P − diag lag) for a diagonal scaling S. The limit solves Lx = SBu,
// whatever S is.
type system struct {
	links    *sparse.Matrix // P without its diagonal, unscaled
	origins  *rounds.Origins
	scale    []float64 // S
	diagonal []float64 // of L
}

// newSystem folds the memory of a round into its self-weights, with S = I.
func newSystem(it rounds.Iteration) *system {
	s := &system{links: it.Links, origins: it.Origins, scale: it.Gain, diagonal: make([]float64, len(it.Self))}
	for i, self := range it.Self {
		s.diagonal[i] = 1 - self - it.Lag[i]
	}
	return s
}

// scalings returns the Jacobi scaling of s, in which no sensor weighs its own state,
// and s too unless they differ by a common factor only.
func (s *system) scalings() []*system {
	jacobi := &system{links: s.links, origins: s.origins, scale: slices.Clone(s.scale), diagonal: slices.Clone(s.diagonal)}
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

// iteration is x ← x − ωLx + β(x − x before).
func (s *system) iteration(p pair) rounds.Iteration {
	m := len(s.diagonal)
	it := rounds.Iteration{Links: s.links, Origins: s.origins, Gain: make([]float64, m), Self: make([]float64, m), Lag: make([]float64, m)}
	for i, d := range s.diagonal {
		it.Gain[i] = p.omega * s.scale[i]
		it.Self[i] = 1 - p.omega*d + p.beta
		it.Lag[i] -= p.beta
	}
	return it
}

// weightsOf applies the iteration to the links of w, those from anchors too.
func weightsOf(it rounds.Iteration, w *model.Weights, memory bool) *model.Weights {
	tuned := model.NewWeights(w.Network)
	for i, gain := range it.Gain {
		vec.AddScaled(tuned.LinkWeights(i), gain, w.LinkWeights(i))
	}
	copy(tuned.SelfWeights(), it.Self)
	if memory {
		tuned.AddMemory()
		copy(tuned.LagWeights(), it.Lag)
	}
	return tuned
}
