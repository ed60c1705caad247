package design_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/model"
)

// onPath designs the harmonic weights of a path with these links, whose ends are the anchors.
func onPath(t *testing.T, opts design.Options, weights ...float64) *design.Result {
	t.Helper()
	g := model.Graph{Names: new(model.Names), Weights: weights}
	g.Names.Add("0")
	for i := range int32(len(weights)) {
		g.Names.Add(strconv.Itoa(int(i + 1)))
		g.Links = append(g.Links, model.Link{Source: i, Target: i + 1})
	}
	network, err := g.Network([]string{"0", strconv.Itoa(len(weights))})
	if err != nil {
		t.Fatal(err)
	}
	links, err := g.WeightsOn(network)
	if err != nil {
		t.Fatal(err)
	}
	r, err := design.ForHarmonic(t.Context(), network, links, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// Both sensors have a degree of zero, so every exact P has ones on its diagonal.
func TestExactWeightsThatCannotSettleDrawAWarning(t *testing.T) {
	r := onPath(t, design.Options{Effort: 0.1}, 1, -1, 1)
	if r.Exact || !slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, "none were found that settle") }) {
		t.Errorf("the error is %g, and the warnings are %q", r.SteadyStateError, r.Warnings)
	}
}

func TestProgressGivesNoErrorThatItHasNotMeasured(t *testing.T) {
	var last design.Progress
	r := onPath(t, design.Options{Effort: 0.1, Progress: func(p design.Progress) { last = p }}, 1, 2, 3, 4)
	if !r.Exact || !last.Exact || !math.IsNaN(last.Error) || last.Rounds != r.Rounds {
		t.Errorf("the last report is %+v, for %g rounds", last, r.Rounds)
	}
}
