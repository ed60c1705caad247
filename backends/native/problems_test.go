package native_test

import (
	"path/filepath"
	"testing"

	"github.com/hdc/hdc/backends/native"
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
