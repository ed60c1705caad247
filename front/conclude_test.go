package front

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func TestGateIsTheToleranceItself(t *testing.T) {
	job := designer.Task{Backend: simplex.Backend{}, Tolerances: designer.NewTolerances(1e-6, 0.25)}
	for gap, want := range map[float64]Status{0: Optimal, job.Tol: Optimal, math.Nextafter(job.Tol, 1): Uncertified, math.NaN(): Uncertified} {
		report, err := conclude(t.Context(), job, designer.Summary{Outcome: designer.Outcome{Gap: gap}}, designer.Work{})
		if report.Status != want || errors.Is(err, ErrUncertified) != (want == Uncertified) {
			t.Errorf("a gap of %g gives %s and %v", gap, report.Status, err)
		}
	}
}

func TestUnusableWeightsAreNeverReturned(t *testing.T) {
	problem := cases.Load(t, "ties").Problem
	weights := model.NewWeights(problem.Network)
	weights.SelfWeights()[0] = math.NaN()
	design, err := concludeDesign(t.Context(), designer.Task{Problem: problem, Backend: simplex.Backend{}}, &designer.Design{Weights: weights}, designer.Work{})
	if design != nil || err == nil || errors.Is(err, model.ErrInvalid) {
		t.Errorf("got %v and %v", design, err)
	}
}

func TestDoubledBIsRefused(t *testing.T) {
	problem := cases.Load(t, "ties").Problem
	for _, norms := range []model.Norms{{}, {Residual: model.ResidualL2}, {Norm: model.NormOne}, {Norm: model.NormWeighted}} {
		job, d, err := start(t.Context(), problem, Goal{}, Options{Norms: norms})
		if err != nil {
			t.Fatal(err)
		}
		found, err := d.MostAccurate(t.Context(), 0.5)
		if err := finish(d, err); err != nil {
			t.Fatal(err)
		}
		if _, err := concludeDesign(t.Context(), job, found, designer.Work{}); err != nil {
			t.Fatalf("%+v, untouched: %v", norms, err)
		}
		for i := range problem.Sensors() {
			for at, node := range problem.Hears(i) {
				if int(node) < problem.Anchors() {
					found.Weights.LinkWeights(i)[at] *= 2
				}
			}
		}
		want, _ := problem.Measure(t.Context(), found.Weights, norms)
		design, err := concludeDesign(t.Context(), job, found, designer.Work{})
		if !errors.Is(err, ErrUncertified) || design.Performance != want {
			t.Errorf("%+v: got %+v and %v, want %+v", norms, design.Performance, err, want)
		}
	}
}

func TestUselessWeightsDrawWarnings(t *testing.T) {
	problem, err := new(model.Builder).Anchors("a").Sensor("s", 1).Link("a", "s").Build()
	if err != nil {
		t.Fatal(err)
	}
	job := designer.Task{Problem: problem, Backend: simplex.Backend{}, Tolerances: designer.NewTolerances(1e-6, 1)}
	for _, c := range []struct {
		b, self float64
		want    []string
	}{
		{1, 0, nil},
		{0x1p-30, 1 - 0x1p-30, []string{"the gain is 1.07e+09"}},
		{0.375, 0.5, []string{"ends 0.25 away"}},
		{3, 0, []string{"the cost 2 is above", "ends 2 away"}},
	} {
		weights := model.NewWeights(problem.Network)
		weights.LinkWeights(0)[0], weights.SelfWeights()[0] = c.b, c.self
		design, _ := concludeDesign(t.Context(), job, &designer.Design{Weights: weights}, designer.Work{})
		if !slices.EqualFunc(design.Warnings, c.want, strings.Contains) {
			t.Errorf("B = %g, P = %g: got %q, want %q", c.b, c.self, design.Warnings, c.want)
		}
	}
}
