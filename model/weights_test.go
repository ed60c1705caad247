package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
	"github.com/hdc/hdc/testdata/cases"
)

// The two agree only if B cancels the residual of every anchor that is heard.
func TestAnAppliedFitLeavesTheResidualOfTheFit(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 10 {
		problem := smallProblem(t, rng)
		w, row := model.NewWeights(problem.Network), make([]float64, problem.Anchors())
		for i := range problem.Sensors() {
			var fit conic.Fit
			var s conic.FitSolution
			problem.Fit(i, model.ResidualL1, &fit)
			for range fit.Cols {
				s.P = append(s.P, rng.NormFloat64())
			}
			want := fit.Certify(&s, 100)
			problem.ApplyFit(w, i, s.P)
			problem.ResidualRow(w, i, row)
			cases.Near(t, "the residual", model.ResidualL1.Of(row), want.Residual, 1e-13)
			cases.Near(t, "the row's norm", w.RowNorm(i), want.Norm, 1e-13)
		}
	}
}

func TestWeightsOnAddsParallelLinksButNotMirrorImages(t *testing.T) {
	names := new(model.Names)
	names.Add("s")
	names.Add("t")
	forth, back := model.Link{Source: 0, Target: 1}, model.Link{Source: 1, Target: 0}
	for name, c := range map[string]struct {
		graph model.Graph
		want  [2]float64 // from s to t, and from t to s
	}{
		"once":       {model.Graph{Links: []model.Link{forth}, Weights: []float64{2}}, [2]float64{2, 2}},
		"parallel":   {model.Graph{Links: []model.Link{forth, forth}, Weights: []float64{2, 2}}, [2]float64{4, 4}},
		"mirrored":   {model.Graph{Links: []model.Link{forth, back}, Weights: []float64{2, 2}}, [2]float64{2, 2}},
		"unequal":    {model.Graph{Links: []model.Link{forth, back}, Weights: []float64{2, 3}}, [2]float64{5, 5}},
		"directed":   {model.Graph{Links: []model.Link{forth, back}, Weights: []float64{2, 3}, Directed: true}, [2]float64{2, 3}},
		"unweighted": {model.Graph{Links: []model.Link{forth, forth}}, [2]float64{1, 1}},
	} {
		c.graph.Names = names
		network, err := c.graph.Network(nil)
		must(t, err)
		w, err := c.graph.WeightsOn(network)
		must(t, err)
		if got := [2]float64{w.Weight("s", "t"), w.Weight("t", "s")}; got != c.want {
			t.Errorf("%s: the weights are %v, want %v", name, got, c.want)
		}
	}
}

func TestIndexAllMarksUnknownNames(t *testing.T) {
	var names model.Names
	names.Add("a")
	names.Add("b")
	got := make([]int32, 120) // more than one batch
	names.IndexAll(got, slices.Repeat([]string{"b", "c", "", "a"}, 30))
	if want := slices.Repeat([]int32{1, -1, -1, 0}, 30); !slices.Equal(got, want) {
		t.Errorf("the numbers are %v", got)
	}
}
