package directions

import "github.com/hdc/hdc/model"

// Layout is the flat form of weights. Each sensor's row has its links, then its
// self-weight and, with memory, its lag.
type Layout struct {
	Network *model.Network
	Memory  bool
	start   []int
}

func newLayout(w *model.Weights) Layout {
	l := Layout{Network: w.Network, Memory: w.HasMemory(), start: make([]int, w.Sensors()+1)}
	own := 1
	if l.Memory {
		own++
	}
	for i := range w.Sensors() {
		l.start[i+1] = l.start[i] + len(w.Hears(i)) + own
	}
	return l
}

// Start is the place of sensor i's first weight.
func (l Layout) Start(i int) int { return l.start[i] }

// Row returns sensor i's part of anything in the flat form.
func (l Layout) Row(flat []float64, i int) []float64 { return flat[l.start[i]:l.start[i+1]] }

// Node is the node whose state the weight at a place of sensor i's row multiplies.
func (l Layout) Node(i, place int) int {
	if heard := l.Network.Hears(i); place < len(heard) {
		return int(heard[place])
	}
	return l.Network.Anchors() + i
}

// Flatten copies weights into the flat form.
func (l Layout) Flatten(w *model.Weights) []float64 {
	flat := make([]float64, 0, l.start[w.Sensors()])
	for i, self := range w.SelfWeights() {
		flat = append(append(flat, w.LinkWeights(i)...), self)
		if l.Memory {
			flat = append(flat, w.LagWeights()[i])
		}
	}
	return flat
}

// Weights copies them back.
func (l Layout) Weights(flat []float64) *model.Weights {
	w := model.NewWeights(l.Network)
	if l.Memory {
		w.AddMemory()
	}
	for i := range w.Sensors() {
		row := l.Row(flat, i)
		self := copy(w.LinkWeights(i), row)
		w.SelfWeights()[i] = row[self]
		if l.Memory {
			w.LagWeights()[i] = row[self+1]
		}
	}
	return w
}
