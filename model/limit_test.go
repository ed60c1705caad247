package model_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/hdc/hdc/model"
)

func relayAndLeaf(limits ...model.Limit) (*model.Problem, error) {
	var b model.Builder
	b.Anchors("north", "south").Sensor("relay", 0.5, 0.5).Sensor("leaf", 0.25, 0.75)
	return b.Link("north", "relay").Link("south", "relay").Link("relay", "leaf").Limit(limits...).Build()
}

func TestBadLimitsNameTheirCause(t *testing.T) {
	nan, term := math.NaN(), model.Term{Source: "relay", Target: "leaf", Coef: 1}
	for _, c := range []struct {
		want   string
		limits []model.Limit
	}{
		{`"east"`, []model.Limit{model.Forbid("east", "relay")}},
		{`"leaf"`, []model.Limit{model.Fix("north", "leaf", 1)}},
		{"at least 2, but at most 1", []model.Limit{model.Bound("relay", "leaf", 2, 1)}},
		{"under all limits together", []model.Limit{model.Nonnegative(), model.Fix("relay", "leaf", -1)}},
		{"NaN", []model.Limit{model.BoundAll(nan, 1)}},
		{"NaN", []model.Limit{model.Row("r", 0, nan, term)}},
		{"NaN", []model.Limit{model.Row("r", 0, 1, model.Term{Source: "relay", Target: "leaf", Coef: nan})}},
		{"no terms", []model.Limit{model.Row("r", 0, 1)}},
		{"functions", []model.Limit{{}}},
	} {
		if _, err := relayAndLeaf(c.limits...); !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %s", err, c.want)
		}
	}
}

func TestEachLimitHasItsScopeAndIsMeasured(t *testing.T) {
	across := []model.Term{{Source: "relay", Target: "leaf", Coef: 1}, {Source: "north", Target: "relay", Coef: 1}}
	for n, c := range []struct {
		limit model.Limit
		scope model.Scope
	}{
		{model.Nonnegative(), model.SignsAndSums}, {model.KeepSums(), model.SignsAndSums},
		{model.BoundAll(-0.1, 1), model.WithinSensors}, {model.Forbid("relay", "leaf"), model.WithinSensors},
		{model.Row("one", 0, 1, across[0]), model.WithinSensors}, {model.Row("two", 0, 1, across...), model.AcrossSensors},
		{model.Symmetric(), model.AcrossSensors},
	} {
		problem, err := relayAndLeaf(c.limit)
		if err != nil {
			t.Fatal(err)
		}
		w := model.NewWeights(problem.Network)
		w.LinkWeights(1)[0] = -0.5
		if problem.Scope() != c.scope || problem.Breach(w) < 0.1 {
			t.Errorf("limit %d has the scope %d, and a breach of %g", n, problem.Scope(), problem.Breach(w))
		}
	}
}
