package front_test

import (
	"math"
	"testing"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

func TestTheFastestExactDesignIsTheSameInBothResiduals(t *testing.T) {
	for seed := range uint64(40) {
		instance, err := bench.Generate(t.Context(), bench.Spec{Family: "planted", Sensors: 12, Anchors: 8 + int(seed%5), Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		problem, _, err := recipes.Harmonic(t.Context(), instance.Problem.Network, nil)
		if err != nil {
			t.Fatal(err)
		}
		var epsilons []float64
		for _, residual := range []model.Residual{model.ResidualL1, model.ResidualL2} {
			design, err := front.Solve(t.Context(), problem, front.Exact(), front.Options{Norms: model.Norms{Residual: residual}})
			if err != nil {
				t.Fatal(err)
			}
			epsilons = append(epsilons, design.Epsilon)
		}
		if math.Abs(epsilons[0]-epsilons[1]) > 1e-6 {
			t.Errorf("seed %d: ε is %v", seed, epsilons)
		}
	}
}
