package model_test

import (
	"math"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func solveWhole(t *testing.T, program *model.Program, err error) (*model.Weights, model.Certificate) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	var backend backends.Backend = clp.Backend{}
	if backends.CheckAvailable(t.Context(), backend) != nil {
		backend = native.Backend{}
	}
	solution, err := backends.Solve(t.Context(), backend, &program.Program, backends.Options{Tol: 1e-10})
	if err != nil {
		t.Fatal(err)
	}
	weights, certificate, err := program.Certify(solution)
	if err != nil {
		t.Fatal(err)
	}
	return weights, certificate
}

func TestWholeProgramsMatchReference(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		for _, want := range c.Delta[2:6] {
			p1, err := c.Problem.P1(want.Epsilon, model.Norms{})
			_, got := solveWhole(t, p1, err)
			cases.Near(t, "δ", got.Delta, want.Delta, 1e-6*c.TargetNorm)
			cases.Near(t, "the lower bound", got.LowerBound, want.Delta, 1e-6*c.TargetNorm)
			if got.Epsilon > want.Epsilon+1e-12 {
				t.Errorf("‖P‖ is %v, above %v", got.Epsilon, want.Epsilon)
			}
		}
		if want := c.Delta[3]; want.Delta > 0 {
			p2, err := c.Problem.P2(want.Delta, model.Norms{})
			_, got := solveWhole(t, p2, err)
			cases.Near(t, "ε", got.Epsilon, want.Epsilon, 1e-6)
		}
	})
}

func TestAddedRowsCapWeights(t *testing.T) {
	for _, unit := range []float64{1, 1e-9, 1e9} {
		problem, err := new(model.Builder).Anchors("a").Sensor("s", unit).Sensor("t", unit/2).Link("a", "s").Link("s", "t").Build()
		if err != nil {
			t.Fatal(err)
		}
		program, err := problem.P1(0.6, model.Norms{})
		if err != nil {
			t.Fatal(err)
		}
		inP, _ := program.WeightTerms("s", "t")
		inB, _ := program.WeightTerms("a", "s")
		program.AddRow(math.Inf(-1), 0.1, inP...)
		program.AddRow(math.Inf(-1), 0.9*unit, inB...)
		weights, got := solveWhole(t, program, nil)
		// t gets 0.1 from s and half its own state: 0.35 of the 0.5 that it wants.
		cases.Near(t, "δ", got.Delta/unit, 0.15, 1e-9)
		cases.Near(t, "the capped weight", weights.Weight("s", "t"), 0.1, 1e-9)
		if b := weights.Weight("a", "s") / unit; b > 0.9+1e-9 {
			t.Errorf("the weight on the anchor is %g", b)
		}
		if _, err := program.WeightTerms("a", "t"); err == nil {
			t.Error("a missing link has a weight")
		}
	}
}
