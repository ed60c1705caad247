package firstorder

import (
	"math"
	"slices"
)

// setSlack sets the room under Lᵢᵢ ≤ (1 + s)/2, and reports whether all nodes have some.
func (o *objective) setSlack(weights []float64, s float64) bool {
	for i := range o.slack {
		o.slack[i] = (1 + s) / 2
	}
	for e, link := range o.Links {
		o.slack[link[0]] -= weights[e]
		o.slack[link[1]] -= weights[e]
	}
	return slices.Min(o.slack) > 0
}

// addSignBarriers adds the terms of fastest mixing, and reports whether they are finite.
func (o *objective) addSignBarriers(weights []float64) bool {
	if !o.setSlack(weights, o.soft) {
		return false
	}
	nodeWeight, linkWeight := o.nodeWeight(), o.linkWeight()
	for _, slack := range o.slack {
		o.value -= nodeWeight * math.Log(slack)
		o.lowScale += nodeWeight / slack * o.soft / 2
	}
	for e, link := range o.Links {
		o.value -= linkWeight * math.Log(weights[e])
		o.gradient[e] = nodeWeight/o.slack[link[0]] + nodeWeight/o.slack[link[1]] - linkWeight/weights[e]
	}
	return true
}
