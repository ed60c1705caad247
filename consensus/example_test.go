package consensus_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

// Two followers average what they hear, and should end up at the leader's state.
func Example() {
	ctx := context.Background()
	problem, err := new(model.Builder).Anchors("leader").Sensor("a", 1).Sensor("b", 1).Link("leader", "a").Link("a", "b").Build()
	if err != nil {
		log.Fatal(err)
	}
	w := model.NewWeights(problem.Network)
	if err := errors.Join(w.SetWeight("leader", "a", 0.5), w.SetWeight("b", "a", 0.5), w.SetWeight("a", "b", 1)); err != nil {
		log.Fatal(err)
	}

	analysis, err := consensus.Analyze(ctx, w, problem)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("ρ(P) = %.3f, error %.3f\n", analysis.SpectralRadius, analysis.Accuracy.SteadyStateError)

	run, err := consensus.Simulate(ctx, w, consensus.Scenario{AnchorStates: mat.NewDense(1, 2, []float64{3, 4})})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at %.3f\n", run.Status, run.States.RawRowView(1))
	// Output:
	// ρ(P) = 0.707, error 0.000
	// converged at [3.000 4.000]
}
