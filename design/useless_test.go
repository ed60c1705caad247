package design_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// horseshoe interpolates along a bent chain, whose ends are near in space and far by its links.
func horseshoe(t *testing.T, nodes int) *model.Problem {
	t.Helper()
	names, positions := new(model.Names), mat.NewDense(nodes, 2, nil)
	anchors := []int{0, nodes / 3, 2 * nodes / 3, nodes - 8}
	for _, place := range anchors {
		names.Add(fmt.Sprint(place))
	}
	for place := range nodes {
		node, _ := names.Add(fmt.Sprint(place))
		sin, cos := math.Sincos(1.7 * math.Pi * float64(place) / float64(nodes))
		positions.SetRow(node, []float64{cos * float64(nodes) / 5, sin * float64(nodes) / 5})
	}
	graph, err := recipes.WithinRadius(t.Context(), names, positions, 2.6)
	if err != nil {
		t.Fatal(err)
	}
	network, err := model.NewNetwork(names, len(anchors), graph.Links, false)
	if err != nil {
		t.Fatal(err)
	}
	problem, err := recipes.IDW(t.Context(), network, positions, 2)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestAUselessStartDoesNotForceAWorseResult(t *testing.T) {
	for _, nodes := range []int{28, 32} {
		r := designed(t, horseshoe(t, nodes), design.Options{})
		if r.Start.SteadyStateError < 0.5 || r.SteadyStateError >= r.Start.SteadyStateError {
			t.Errorf("%d nodes: the error went from %g to %g", nodes, r.Start.SteadyStateError, r.SteadyStateError)
		}
	}
}
