package model_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

func TestFitHoldsTheNeighboursTargetsForTheUnheardAnchors(t *testing.T) {
	const sensors = 30
	r := rand.New(rand.NewPCG(1, 2))
	for _, anchors := range []int{1, 7, 64, 65, 200} {
		names, target := new(model.Names), mat.NewDense(sensors, anchors, nil)
		var links []model.Link
		for node := range int32(anchors + sensors) {
			names.Add(strconv.Itoa(int(node)))
			for range r.IntN(8) {
				links = append(links, model.Link{Source: node, Target: int32(anchors + r.IntN(sensors))})
			}
		}
		target.Apply(func(int, int, float64) float64 { return []float64{r.NormFloat64(), 1e-300, -1e-310}[r.IntN(3)] }, target)
		network, err := model.NewNetwork(names, anchors, links, true)
		if err != nil {
			t.Fatal(err)
		}
		problem, err := model.NewProblem(network, target)
		if err != nil {
			t.Fatal(err)
		}
		var f conic.Fit
		for i := range sensors {
			var want []float64
			for k := range anchors {
				for _, node := range append(network.Hears(i), int32(anchors+i)) {
					if int(node) < anchors || slices.Contains(network.Hears(i), int32(k)) {
						continue
					}
					want = append(want, target.At(int(node)-anchors, k))
					if want[len(want)-1] == -1e-310 {
						want[len(want)-1] = 0
					}
				}
			}
			problem.Fit(i, model.ResidualL1, &f)
			if !slices.Equal(f.G, want) {
				t.Fatalf("%d anchors, sensor %d: G is %v, want %v", anchors, i, f.G, want)
			}
		}
	}
}
