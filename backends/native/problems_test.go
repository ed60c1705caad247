package native_test

import (
	"math"
	"path/filepath"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func solveFiles(t *testing.T, name string, goal front.Goal, residual model.Residual) *front.Design {
	t.Helper()
	folder := filepath.Join("testdata", name)
	problem, err := formats.ReadProblem(t.Context(), filepath.Join(folder, "graph.csv"), filepath.Join(folder, "target.csv"), formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	opts := front.Options{Backend: native.Backend{}, Norms: model.Norms{Residual: residual}}
	design, err := front.Solve(t.Context(), problem, goal, opts)
	if err != nil {
		t.Fatal(err)
	}
	return design
}

// The target is smooth and rounded to four digits, so most fits are all but exact.
func TestNearExactEuclideanFitsAreCertified(t *testing.T) {
	design := solveFiles(t, "near-exact", front.Epsilon(0.99), model.ResidualL2)
	cases.Near(t, "the gap", design.Gap, 0, 1e-9)
}

// From ε = 0.231 on, δ is below 1e-8. The ε at which it reaches 0 is from HiGHS.
func TestExactDesignIsAtTheEndOfAFlatTail(t *testing.T) {
	design := solveFiles(t, "flat-tail", front.Exact(), model.ResidualL1)
	cases.Near(t, "ε", design.Epsilon, 0.333623, 1e-6)
	if len(design.Warnings) > 0 {
		t.Errorf("warnings: %q", design.Warnings)
	}
}

// A residual is zero in both norms or in neither, so the simplex's ε_exact holds for the
// 2-norm too. Columns that shrink to 1e-7 give the front a tail below the tolerance.
func TestEuclideanExactDesignIsAtTheEndOfAFlatTail(t *testing.T) {
	for seed := range uint64(8) {
		plain := generated(t, bench.Spec{Family: "diffusion", Sensors: 40, Anchors: 4, Degree: 20, Seed: seed})
		var target mat.Dense
		target.Apply(func(_, k int, w float64) float64 { return w * math.Pow(0.005, float64(k)) }, plain.Target())
		problem, err := model.NewProblem(plain.Network, &target)
		if err != nil {
			t.Fatal(err)
		}
		want, err := front.Solve(t.Context(), problem, front.Exact(), front.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got, err := front.Solve(t.Context(), problem, front.Exact(), front.Options{Norms: model.Norms{Residual: model.ResidualL2}})
		if err != nil {
			t.Fatal(err)
		}
		if len(got.Warnings) > len(want.Warnings) || got.Epsilon > want.Epsilon+1e-4 || got.Delta > 1e-10 {
			t.Errorf("seed %d: ε = %g, want %g; δ = %g; warnings: %q", seed, got.Epsilon, want.Epsilon, got.Delta, got.Warnings)
		}
	}
}
