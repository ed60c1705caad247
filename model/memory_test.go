package model_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func TestTheLagCountsInEveryFigureAndCopy(t *testing.T) {
	var forth, back model.Builder
	problem, err := forth.Anchors("a").Sensor("s", 1).Sensor("t", 1).Link("a", "s").Link("a", "t").Build()
	must(t, err)
	reversed, err := back.Anchors("a").Sensor("t", 1).Sensor("s", 1).Link("a", "s").Link("a", "t").Build()
	must(t, err)
	w := model.NewWeights(problem.Network)
	if w.Clone().HasMemory() {
		t.Error("new weights have memory")
	}
	w.AddMemory()
	w.LinkWeights(0)[0], w.SelfWeights()[0], w.LagWeights()[0] = 0.5, 0.5, -0.25 // the limit is 2/3
	w.LinkWeights(1)[0] = 1
	w.AddMemory()

	for _, norm := range []model.Norm{model.NormInf, model.NormOne, model.NormWeighted} {
		got, err := problem.Measure(t.Context(), w, model.Norms{Norm: norm})
		must(t, err)
		cases.Near(t, "ε", got.Epsilon, 0.75, 1e-12)
		cases.Near(t, "δ", got.Delta, 0.25, 1e-12)
		cases.Near(t, "the cost", got.Cost, 1, 1e-12)
	}
	constant, err := problem.ConstantError(t.Context(), w)
	must(t, err)
	cases.Near(t, "the error on a constant", constant, 1.0/3, 1e-12)

	spoilt := w.Clone()
	spoilt.LagWeights()[1] = math.NaN()
	if err := spoilt.Validate(); !errors.Is(err, model.ErrInvalid) {
		t.Errorf("a lag weight of NaN gives %v", err)
	}
	moved, err := w.On(reversed.Network)
	must(t, err)
	if !slices.Equal(moved.LagWeights(), []float64{0, -0.25}) {
		t.Errorf("the moved lag weights are %v", moved.LagWeights())
	}
}
