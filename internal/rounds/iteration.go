package rounds

import (
	"hash/fnv"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// Weights is what the rounds read of a model.Weights. Nodes count from the anchors.
type Weights interface {
	Anchors() int
	Sensors() int
	Links() int
	Name(node int) string
	Hears(sensor int) []int32
	LinkWeights(sensor int) []float64
	SelfWeights() []float64
	LagWeights() []float64
}

// Iteration is a round on the error: xᵢ ← Gainᵢ·(Links·x)ᵢ + Selfᵢ·xᵢ + Lagᵢ·(xᵢ before).
type Iteration struct {
	Links           *sparse.Matrix // between sensors, with no diagonal
	Gain, Self, Lag []float64
	// Origins says where the sensors and the links came from. Runs with faults need it.
	Origins *Origins
}

// IterationOf is the round of some weights.
func IterationOf(w Weights) Iteration {
	all := make([]int32, w.Sensors())
	for i := range all {
		all[i] = int32(i)
	}
	return iterationOn(w, all, func(i int32) (int32, bool) { return i, true })
}

// iterationOn keeps some sensors, to which rowOf gives their rows.
func iterationOn(w Weights, sensors []int32, rowOf func(i int32) (int32, bool)) Iteration {
	m, k := len(sensors), int32(w.Anchors())
	links, origins := sparse.NewBuilder(m, 0), &Origins{sensors: sensors, keys: make([]uint64, m)}
	it := Iteration{
		Links: links.Matrix(), Origins: origins,
		Gain: slices.Repeat([]float64{1}, m), Self: make([]float64, m), Lag: make([]float64, m),
	}
	for row, i := range sensors {
		origins.keys[row], it.Self[row] = nameKey(w.Name(int(k+i))), w.SelfWeights()[i]
		if lag := w.LagWeights(); lag != nil {
			it.Lag[row] = lag[i]
		}
		weights := w.LinkWeights(int(i))
		for at, node := range w.Hears(int(i)) {
			if node < k || weights[at] == 0 {
				continue
			}
			if column, inside := rowOf(node - k); inside {
				links.Add(column, weights[at])
				origins.places = append(origins.places, int32(at))
			}
		}
		links.EndRow()
	}
	return it
}

// HasMemory reports whether any lag weight is not zero.
func (it Iteration) HasMemory() bool { return vec.MaxAbs(it.Lag) > 0 }

// Work is the cost of a round, in updates by one weight.
func (it Iteration) Work() float64 { return float64(len(it.Links.Col) + len(it.Self)) }

// Origins ties an iteration to its network.
type Origins struct {
	sensors []int32 // by row
	places  []int32 // by entry of Links: its place among those that its sensor hears
	// keys seed each row's random numbers. They come from the names, so that a run does not
	// depend on the order in which a file lists the nodes.
	keys []uint64
}

func nameKey(name string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return hash.Sum64()
}

// Matrix is P.
func (it Iteration) Matrix() *sparse.Matrix {
	p := sparse.NewBuilder(len(it.Self), int(it.Work()))
	for i, self := range it.Self {
		columns, weights := it.Links.Row(i)
		for at, j := range columns {
			p.Add(j, it.Gain[i]*weights[at])
		}
		if self != 0 {
			p.Add(int32(i), self)
		}
		p.EndRow()
	}
	return p.Matrix()
}

// LagOrNil is nil without memory.
func (it Iteration) LagOrNil() []float64 {
	if !it.HasMemory() {
		return nil
	}
	return it.Lag
}

// Sensors lists the sensor of each row.
func (it Iteration) Sensors() []int32 { return it.Origins.sensors }
