package rounds

import (
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// Weights is what the rounds read of a model.Weights. Nodes count from the anchors.
type Weights interface {
	Anchors() int
	Sensors() int
	Links() int
	Hears(sensor int) []int32
	LinkWeights(sensor int) []float64
	SelfWeights() []float64
	LagWeights() []float64
}

// Iteration is a round on the error: xᵢ ← Gainᵢ·(Links·x)ᵢ + Selfᵢ·xᵢ + Lagᵢ·(xᵢ before).
type Iteration struct {
	Links           *sparse.Matrix // between sensors, with no diagonal
	Gain, Self, Lag []float64
}

// IterationOf is the round of some weights.
func IterationOf(w Weights) Iteration {
	m := w.Sensors()
	links := sparse.NewBuilder(m, w.Links())
	it := Iteration{Links: links.Matrix(), Gain: make([]float64, m), Self: w.SelfWeights(), Lag: make([]float64, m)}
	copy(it.Lag, w.LagWeights())
	anchors := int32(w.Anchors())
	for i := range m {
		weights := w.LinkWeights(i)
		for at, node := range w.Hears(i) {
			if node >= anchors && weights[at] != 0 {
				links.Add(node-anchors, weights[at])
			}
		}
		links.EndRow()
		it.Gain[i] = 1
	}
	return it
}

// HasMemory reports whether any lag weight is not zero.
func (it Iteration) HasMemory() bool { return vec.MaxAbs(it.Lag) > 0 }

// Work is the cost of a round, in updates by one weight.
func (it Iteration) Work() float64 { return float64(len(it.Links.Col) + len(it.Self)) }
