package recipes

import (
	"github.com/hdc/hdc/internal/graph"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// UnenclosedError names the sensors that [DILOC] cannot locate: those that no
// neighbours enclose or, failing that, those whose weights lead to no anchor.
type UnenclosedError struct{ Sensors []string }

func (e *UnenclosedError) Error() string {
	list := naming.List(len(e.Sensors), func(i int) string { return e.Sensors[i] })
	return "no neighbours enclose " + list + "; a sensor must lie within the convex hull of the nodes that it hears, so add links or anchors"
}

// copyCoincident lets each sensor that is not enclosed copy one in the same place
// that is, directly or through others.
func copyCoincident(w *model.Weights, enclosed []bool, coincident [][]int32) {
	spreadMarks(enclosed, coincident, func(i, source int32) { setHeard(w, int(i), int32(w.Anchors())+source, 1) })
}

// requireLocated checks that every sensor is enclosed, and that a chain of positive
// weights leads from it to an anchor, which makes ρ(P) < 1.
func requireLocated(w *model.Weights, enclosed []bool) error {
	if names := sensorsWithout(w.Network, enclosed); names != nil {
		return &UnenclosedError{names}
	}
	anchored, uses := make([]bool, w.Sensors()), make([][]int32, w.Sensors())
	for i := range uses {
		for node, weight := range w.Row(i) {
			switch {
			case weight <= onFace:
			case node < w.Anchors():
				anchored[i] = true
			default:
				uses[i] = append(uses[i], int32(node-w.Anchors()))
			}
		}
	}
	spreadMarks(anchored, uses, func(_, _ int32) {})
	if names := sensorsWithout(w.Network, anchored); names != nil {
		return &UnenclosedError{names}
	}
	return nil
}

// spreadMarks marks, breadth first, each sensor that has a marked source, and
// reports the source through which it did.
func spreadMarks(marked []bool, sources [][]int32, report func(i, source int32)) {
	var first []int32
	for i, isMarked := range marked {
		if isMarked {
			first = append(first, int32(i))
		}
	}
	followers := graph.Transpose(len(marked), func(i int) []int32 { return sources[i] })
	for edge := range followers.Search().Tree(first...) {
		marked[edge.Node] = true
		report(edge.Node, edge.Parent)
	}
}
