package coupled

import (
	"context"
	"slices"
	"testing"

	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/front/internal/designertest"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func newProgram(t *testing.T, problem *model.Problem) *Program {
	program, err := New(t.Context(), designertest.New(problem, model.NormOne, native.Backend{}), nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { program.Close() })
	return program
}

func TestWarmAndColdMatchReference(t *testing.T) {
	c := cases.Load(t, "ties")
	for _, cold := range []bool{false, true} {
		program := newProgram(t, c.Problem)
		program.Cold = cold
		for _, want := range c.DeltaNorm1 {
			design, _, err := program.Solve(t.Context(), want.Epsilon)
			if err != nil {
				t.Fatal(err)
			}
			cases.Near(t, "δ", design.Delta, want.Delta, program.Tol)
			cases.Near(t, "the lower bound", design.LowerBound, want.Delta, program.Tol)
		}
	}
}

func TestStoppedSolveFallsBackOnSelfWeights(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	program := newProgram(t, cases.Load(t, "ties").Problem)
	design, _, err := program.Solve(ctx, 0.25)
	if err != nil || !design.Stopped {
		t.Fatalf("got %+v and %v", design, err)
	}
	cases.Near(t, "δ", design.Delta, 0.75*program.Heights()[0], program.Noise)
	cases.Near(t, "the gap", design.Gap, design.Delta, program.Noise)
}

func TestColdCarriesNothingOver(t *testing.T) {
	program := newProgram(t, cases.Load(t, "ties").Problem)
	program.Cold = true
	var totals [2]int
	for i := range totals {
		if _, _, err := program.Probe(t.Context(), 0.5); err != nil {
			t.Fatal(err)
		}
		totals[i] = program.Work().Iterations
	}
	if totals[0] == 0 || totals[1] != 2*totals[0] {
		t.Errorf("the same solve twice took %v iterations in all", totals)
	}
}

func TestOnlyTheWorstColumnsAreBlamed(t *testing.T) {
	b := new(model.Builder).Anchors("a", "b").Sensor("small", 1, 0).Sensor("other", 0, 2.5).Sensor("large", 2, 0).Sensor("heard", 5, 0)
	problem, err := b.Link("a", "heard").Build()
	if err != nil {
		t.Fatal(err)
	}
	program := newProgram(t, problem)
	if got := program.blame(program.withoutSolver(0), 2.9); !slices.Equal(got, []int{2, 0}) {
		t.Errorf("blamed %v", got)
	}
}
