package persensor

import (
	"context"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front/internal/designertest"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func newSensors(t *testing.T, problem *model.Problem) *Sensors {
	s, err := New(t.Context(), designertest.New(problem, model.NormInf, simplex.Backend{}))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return s
}

func TestSolveMatchesReference(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		s := newSensors(t, c.Problem)
		for _, want := range c.Delta {
			design, _, err := s.Solve(t.Context(), want.Epsilon)
			if err != nil {
				t.Fatal(err)
			}
			measured, err := c.Problem.Measure(t.Context(), design.Weights, s.Norms)
			if err != nil {
				t.Fatal(err)
			}
			for _, got := range []float64{design.Delta, design.LowerBound, measured.Delta} {
				cases.Near(t, "δ", got, want.Delta, 1e-9*c.TargetNorm)
			}
		}
	})
}

func TestStoppedSolveFallsBackOnSelfWeights(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := newSensors(t, cases.Load(t, "leader").Problem)
	design, _, err := s.Solve(ctx, 0.25)
	if err != nil || !design.Stopped {
		t.Fatalf("got %+v and %v", design, err)
	}
	cases.Near(t, "δ", design.Delta, 0.75, 1e-12)
	cases.Near(t, "the gap", design.Gap, 0.75, 1e-12)
}

func TestOnlyAStraightFrontDrawsAWarning(t *testing.T) {
	if got := newSensors(t, cases.Load(t, "leader").Problem).Warnings(); len(got) != 1 || !strings.HasSuffix(got[0].String(), "try design.ForTarget, or Options.Norms.Norm = model.NormWeighted") {
		t.Errorf("got %q", got)
	}
	if got := newSensors(t, cases.Load(t, "one-hop").Problem).Warnings(); got != nil {
		t.Errorf("got %q", got)
	}
}

func TestHeightsLeaveOutHeardAnchors(t *testing.T) {
	problem, err := new(model.Builder).Anchors("a", "b", "c").Sensor("s", 3, 9, -4).Link("b", "s").Build()
	if err != nil {
		t.Fatal(err)
	}
	for residual, want := range map[model.Residual]float64{model.ResidualL1: 7, model.ResidualL2: 5} {
		job := designertest.New(problem, model.NormInf, simplex.Backend{})
		job.Norms.Residual = residual
		s, err := New(t.Context(), job)
		if err != nil {
			t.Fatal(err)
		}
		cases.Near(t, "δ(0)", s.Heights()[0], want, 1e-14)
	}
}
