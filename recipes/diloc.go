package recipes

import (
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// anchorObjective puts weight on anchors, where errors end, before any other aim.
const anchorObjective = 100

// DILOC makes the weights of distributed localisation in 2 or 3 dimensions: with
// the anchors' positions as their states, each sensor converges to its own
// (Khan, Kar and Moura, 2009).
//
// Each sensor takes its barycentric coordinates in a simplex of nodes that it hears
// and that enclose it; to lie on an edge or a face is enough. Of those simplices it
// takes the one with most weight on anchors, and then the widest, by
// Σ weight·distance², since errors leave the network as a random walk with those
// steps does. If any sensor has none, the error is an [*UnenclosedError].
//
// distance measures between two nodes, by number. It is called concurrently, for
// a sensor and a node that it hears, and for pairs of such nodes.
func DILOC(ctx context.Context, network *model.Network, dimensions int, distance func(a, b int) float64) (*model.Weights, error) {
	if distance == nil {
		return nil, fmt.Errorf("%w: localisation needs distances", model.ErrInvalid)
	}
	if dimensions != 2 && dimensions != 3 {
		return nil, fmt.Errorf("%w: localisation needs 2 or 3 dimensions, not %d", model.ErrInvalid, dimensions)
	}
	if err := requireAnchorsAndSensors(network); err != nil {
		return nil, err
	}
	weights := model.NewWeights(network)
	enclosed, coincident := make([]bool, network.Sensors()), make([][]int32, network.Sensors())
	err := parallel.Try(0, network.Sensors(), sensorsPerChunk, func(_, lo, hi int) error {
		l := locator{weights: weights, dimensions: dimensions, distance: distance}
		for i := lo; i < hi && l.err == nil; i++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			enclosed[i], coincident[i] = l.locate(i)
		}
		return l.err
	})
	if err != nil {
		return nil, err
	}
	copyCoincident(weights, enclosed, coincident)
	if err := requireLocated(weights, enclosed); err != nil {
		return nil, err
	}
	return weights, nil
}

// A locator sets the weights of one sensor after another.
type locator struct {
	weights    *model.Weights
	dimensions int
	distance   func(a, b int) float64
	around     []candidate
	err        error // the first bad distance
}

// locate sets sensor i's weights if its neighbours enclose it. It leaves out the
// coincident sensors, those in the same place, which could otherwise rely on each other alone.
func (l *locator) locate(i int) (enclosed bool, coincident []int32) {
	anchors := int32(l.weights.Anchors())
	l.around = l.around[:0]
	longest := 0.0
	for _, node := range l.weights.Hears(i) {
		distance := l.measure(anchors+int32(i), node)
		l.around, longest = append(l.around, candidate{node: node, distance: distance}), max(longest, distance)
	}
	l.around = slices.DeleteFunc(l.around, func(c candidate) bool {
		coincides := c.node >= anchors && c.distance <= samePlace*longest
		if coincides {
			coincident = append(coincident, c.node-anchors)
		}
		return coincides
	})
	if longest == 0 {
		longest = 1
	}
	for j := range l.around {
		c := &l.around[j]
		c.distance /= longest
		c.objective = c.distance * c.distance
		if c.node < anchors {
			c.objective += anchorObjective
		}
	}
	layOut(l.around, l.dimensions, func(a, b int32) float64 { return l.measure(a, b) / longest })
	s, ok := enclose(l.around)
	if !ok {
		return false, coincident
	}
	for c, corner := range s.corners[:s.size] {
		setHeard(l.weights, i, corner.node, s.weights[c])
	}
	return true, nil
}

func (l *locator) measure(a, b int32) float64 {
	d := l.distance(int(a), int(b))
	if d >= 0 && vec.Finite(d) {
		return d
	}
	if l.err == nil {
		l.err = fmt.Errorf("%w: the distance from %q to %q is %g", model.ErrInvalid, l.weights.Name(int(a)), l.weights.Name(int(b)), d)
	}
	return 0
}

// setHeard sets sensor i's weight on a node that it hears.
func setHeard(w *model.Weights, i int, node int32, weight float64) {
	at, _ := slices.BinarySearch(w.Hears(i), node)
	w.LinkWeights(i)[at] = weight
}
