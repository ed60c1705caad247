package weighted

import (
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
)

// hops is a breadth-first search of the network from its anchors.
type hops struct {
	start     []int     // sensor j is heard by listeners[start[j]:start[j+1]]
	listeners []int32   // sensors
	levels    [][]int32 // the sensors one hop from an anchor, two hops, and so on
	reached   []bool
	sample    []int32 // of the sensors reached, spread evenly over the levels
}

func newHops(n *model.Network) *hops {
	h := &hops{reached: make([]bool, n.Sensors())}
	h.findListeners(n)
	queue := make([]int32, 0, n.Sensors())
	for i := range h.reached {
		if heard := n.Hears(i); len(heard) > 0 && int(heard[0]) < n.Anchors() {
			h.reached[i] = true
			queue = append(queue, int32(i))
		}
	}
	for done := 0; done < len(queue); {
		level := queue[done:]
		slices.Sort(level)
		h.levels = append(h.levels, level)
		done = len(queue)
		for _, j := range level {
			for _, i := range h.listenersOf(int(j)) {
				if !h.reached[i] {
					h.reached[i] = true
					queue = append(queue, i)
				}
			}
		}
	}
	for at := 0; at < len(queue); at += max(sampleStride, len(queue)/mostSamples) {
		h.sample = append(h.sample, queue[at])
	}
	return h
}

// findListeners transposes the links among sensors, by a counting sort.
func (h *hops) findListeners(n *model.Network) {
	next := make([]int, n.Sensors()+2)
	for i := range n.Sensors() {
		for _, node := range designer.HeardSensors(n, i) {
			next[int(node)-n.Anchors()+2]++
		}
	}
	for j := 2; j < len(next); j++ {
		next[j] += next[j-1]
	}
	h.listeners = make([]int32, next[len(next)-1])
	for i := range n.Sensors() {
		for _, node := range designer.HeardSensors(n, i) {
			slot := &next[int(node)-n.Anchors()+1]
			h.listeners[*slot] = int32(i)
			*slot++
		}
	}
	h.start = next[:n.Sensors()+1]
}

func (h *hops) listenersOf(j int) []int32 { return h.listeners[h.start[j]:h.start[j+1]] }
