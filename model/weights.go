package model

import (
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
)

// Weights is B and P: a number for each link of a network and for each sensor's
// own state. There is no room for a link that does not exist. Make them with [NewWeights].
// They may also have memory: see [Weights.HasMemory].
type Weights struct {
	*Network
	link []float64 // in step with Network.heard
	self []float64
	lag  []float64 // nil without memory
}

// NewWeights returns zero weights on a network.
func NewWeights(network *Network) *Weights {
	return &Weights{Network: network, link: memory.Make[float64](network.Links()), self: memory.Make[float64](network.Sensors())}
}

// Clone returns a copy that shares only the network.
func (w *Weights) Clone() *Weights {
	return &Weights{w.Network, slices.Clone(w.link), slices.Clone(w.self), slices.Clone(w.lag)}
}

// On copies the weights to a network with the same anchors and sensors, matched
// by name. It must have every link whose weight is not zero.
func (w *Weights) On(network *Network) (*Weights, error) {
	if err := w.Validate(); err != nil {
		return nil, err
	}
	number, err := network.numbers(w.names)
	if err != nil {
		return nil, err
	}
	for node, there := range number {
		if (node < w.anchors) != (there < network.anchors) {
			return nil, fmt.Errorf("%w: %q is an anchor in only one of the networks", ErrInvalid, w.Name(node))
		}
	}
	moved := NewWeights(network)
	for i := range w.Sensors() {
		for node, weight := range w.Row(i) {
			if err := moved.SetWeight(w.Name(node), w.SensorName(i), weight); err != nil {
				return nil, err
			}
		}
	}
	if w.HasMemory() {
		moved.AddMemory()
		for i, lag := range w.lag {
			moved.lag[int(number[w.anchors+i])-network.anchors] = lag
		}
	}
	return moved, nil
}

// LinkWeights returns the weights of sensor i, in step with Hears(i). Writing to
// the slice changes them.
func (w *Weights) LinkWeights(i int) []float64 {
	return w.link[w.start[i]:w.start[i+1]:w.start[i+1]]
}

// SelfWeights returns the diagonal of P. Writing to the slice changes it.
func (w *Weights) SelfWeights() []float64 { return w.self }

// Weight returns what the sensor target multiplies source's state by. It is
// zero where there is no such link.
func (w *Weights) Weight(source, target string) float64 {
	if slot, err := w.slot(source, target); err == nil {
		return *slot
	}
	return 0
}

// SetWeight sets one weight. The link must exist, or source be target.
func (w *Weights) SetWeight(source, target string, weight float64) error {
	if err := checkWeight(source, target, weight); err != nil {
		return err
	}
	slot, err := w.slot(source, target)
	if err == nil {
		*slot = weight
	}
	return err
}

func (w *Weights) slot(source, target string) (*float64, error) {
	sensor, position, err := w.Network.link(source, target)
	switch {
	case err != nil:
		return nil, err
	case position < 0:
		return &w.self[sensor], nil
	}
	return &w.link[position], nil
}

// Row yields the node and the value of each nonzero weight of sensor i: its
// links in ascending order, then its own state.
func (w *Weights) Row(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		heard, links := w.Hears(i), w.LinkWeights(i)
		for first := 0; first < len(links); first += wordBits {
			for rest := nonzeros(links[first:]); rest != 0; rest = clearLowestBit(rest) {
				if at := first + bits.TrailingZeros64(rest); !yield(int(heard[at]), links[at]) {
					return
				}
			}
		}
		if w.self[i] != 0 {
			yield(w.anchors+i, w.self[i])
		}
	}
}

// sensorWeights returns the part of LinkWeights(i) that belongs to P.
func (w *Weights) sensorWeights(i int) []float64 {
	anchors, _ := w.split(i)
	return w.LinkWeights(i)[len(anchors):]
}

// RowNorm is the 1-norm of row i of P, plus the magnitude of its lag weight.
func (w *Weights) RowNorm(i int) float64 {
	return vec.Norm1(w.sensorWeights(i)) + math.Abs(w.self[i]) + math.Abs(w.lagWeight(i))
}

// ColumnNorms returns the 1-norm of each column of P, plus the magnitude of its lag weight.
func (w *Weights) ColumnNorms() []float64 {
	norms := make([]float64, w.Sensors())
	block{w, w.anchors, len(norms)}.DoNonZero(func(_, j int, v float64) { norms[j] += math.Abs(v) })
	for j, lag := range w.lag {
		norms[j] += math.Abs(lag)
	}
	return norms
}

// B returns the M×K weights on anchors, as a sparse view.
func (w *Weights) B() mat.Matrix { return block{w, 0, w.anchors} }

// P returns the M×M weights on sensors, as a sparse view.
func (w *Weights) P() mat.Matrix { return block{w, w.anchors, w.Sensors()} }

// block views the columns of [B | P] from first on.
type block struct {
	weights     *Weights
	first, cols int
}

func (b block) Dims() (rows, cols int) { return b.weights.Sensors(), b.cols }
func (b block) T() mat.Matrix          { return mat.Transpose{Matrix: b} }

func (b block) At(i, j int) float64 {
	w := b.weights
	if uint(i) >= uint(w.Sensors()) || uint(j) >= uint(b.cols) {
		panic(mat.ErrIndexOutOfRange) // as mat.Matrix requires
	}
	if b.first+j == w.anchors+i {
		return w.self[i]
	}
	if at, found := slices.BinarySearch(w.Hears(i), int32(b.first+j)); found {
		return w.LinkWeights(i)[at]
	}
	return 0
}

// DoNonZero makes the view a mat.NonZeroDoer.
func (b block) DoNonZero(do func(i, j int, v float64)) {
	for i := range b.weights.Sensors() {
		for node, v := range b.weights.Row(i) {
			if j := node - b.first; j >= 0 && j < b.cols {
				do(i, j, v)
			}
		}
	}
}
