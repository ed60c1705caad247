package solving

import (
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/model"
)

// A Point is a design, or a point of the front.
type Point struct {
	Epsilon terminal.Number  `json:"epsilon"`
	Delta   terminal.Number  `json:"delta"`
	Cost    terminal.Number  `json:"cost"`
	Gain    *terminal.Number `json:"gain,omitempty"`
	Price   terminal.Number  `json:"price,omitempty"`
	// ReachableCost leaves out the sensors that no anchor reaches, if there are any.
	ReachableCost *terminal.Number `json:"reachable_cost,omitempty"`
}

// NewPoint describes p. The gain is shown only in the weighted norm.
func NewPoint(p model.Performance, price float64, weighted bool) Point {
	point := Point{Epsilon: terminal.Number(p.Epsilon), Delta: terminal.Number(p.Delta), Cost: terminal.Number(p.Cost), Price: terminal.Number(price)}
	if weighted {
		point.Gain = new(terminal.Number(p.Gain))
	}
	return point
}
