package recipes_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

func TestWithinRadiusMatchesAllPairs(t *testing.T) {
	for seed := range uint64(30) {
		rng, axes, names := rand.New(rand.NewPCG(seed, 0)), 1+int(seed%3), new(model.Names)
		positions, radius := mat.NewDense(200, axes, nil), float64(1+rng.IntN(5))
		positions.Apply(func(int, int, float64) float64 { return float64(rng.IntN(20) - 1000) }, positions)
		want := map[model.Link]bool{}
		for i := range 200 {
			names.Add(fmt.Sprint(i))
			for j := range i {
				if floats.Distance(positions.RawRowView(i), positions.RawRowView(j), 2) <= radius+1e-9 {
					want[model.Link{Source: int32(j), Target: int32(i)}] = true
				}
			}
		}
		graph, err := recipes.WithinRadius(t.Context(), names, positions, radius)
		if err != nil || len(graph.Links) != len(want) {
			t.Fatalf("seed %d: %v, want %d links", seed, err, len(want))
		}
		for _, l := range graph.Links {
			delete(want, model.Link{Source: min(l.Source, l.Target), Target: max(l.Source, l.Target)})
		}
		if len(want) > 0 {
			t.Errorf("seed %d: missed %v", seed, want)
		}
	}
}
