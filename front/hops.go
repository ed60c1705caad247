package front

import (
	"slices"

	"github.com/hdc/hdc/model"
)

// layout is how news from the anchors spreads through a network.
type layout struct {
	start     []int     // sensor j is heard by listeners[start[j]:start[j+1]]
	listeners []int32   // sensors
	levels    [][]int32 // the sensors one hop from an anchor, two hops, and so on
	reached   []bool
}

func newLayout(n *model.Network) *layout {
	l := &layout{reached: make([]bool, n.Sensors())}
	l.findListeners(n)
	queue := make([]int32, 0, n.Sensors())
	for i := range l.reached {
		if heard := n.Hears(i); len(heard) > 0 && int(heard[0]) < n.Anchors() {
			l.reached[i], queue = true, append(queue, int32(i))
		}
	}
	for done := 0; done < len(queue); {
		level := queue[done:]
		slices.Sort(level)
		l.levels, done = append(l.levels, level), len(queue)
		for _, j := range level {
			for _, i := range l.listenersOf(int(j)) {
				if !l.reached[i] {
					l.reached[i], queue = true, append(queue, i)
				}
			}
		}
	}
	return l
}

func (l *layout) findListeners(n *model.Network) {
	next := make([]int, n.Sensors()+2)
	for i := range n.Sensors() {
		for _, node := range heardSensors(n, i) {
			next[int(node)-n.Anchors()+2]++
		}
	}
	for j := 2; j < len(next); j++ {
		next[j] += next[j-1]
	}
	l.listeners = make([]int32, next[len(next)-1])
	for i := range n.Sensors() {
		for _, node := range heardSensors(n, i) {
			slot := &next[int(node)-n.Anchors()+1]
			l.listeners[*slot] = int32(i)
			*slot++
		}
	}
	l.start = next[:n.Sensors()+1]
}

func (l *layout) listenersOf(j int) []int32 { return l.listeners[l.start[j]:l.start[j+1]] }

// heardSensors lists, as nodes, the sensors that sensor i hears.
func heardSensors(n *model.Network, i int) []int32 {
	anchors, _ := slices.BinarySearch(n.Hears(i), int32(n.Anchors()))
	return n.Hears(i)[anchors:]
}

// rowOfP returns the weights that go with heardSensors.
func rowOfP(w *model.Weights, i int) []float64 {
	links := w.LinkWeights(i)
	return links[len(links)-len(heardSensors(w.Network, i)):]
}
