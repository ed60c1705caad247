package model_test

import (
	"math"
	"testing"

	"github.com/hdc/hdc/model"
)

// twoInLine is the chain a – s – t, beside two anchors that no one hears.
func twoInLine(t *testing.T, first, second []float64) *model.Problem {
	t.Helper()
	problem, err := new(model.Builder).Anchors("a", "b", "c").
		Sensor("s", first...).Sensor("t", second...).Link("a", "s").Link("s", "t").Build()
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestSumsToOneAllowsForRoundingAlone(t *testing.T) {
	third := 1.0 / 3
	for _, c := range []struct {
		first, second []float64
		want          bool
	}{
		{[]float64{third, third, third}, []float64{2, -1, 0}, true},
		{[]float64{0.33, 0.33, 0.33}, []float64{0, 0, 0}, true},
		{[]float64{0.667, 0.333, 0.000456}, []float64{1, 0, 0}, true},
		{[]float64{0.33, 0.33, 0.32}, []float64{1, 0, 0}, false},
		{[]float64{third, third, 0.9999 * third}, []float64{1, 0, 0}, false},
		{[]float64{0.3, 0.3, 0.3}, []float64{1, 0, 0}, false},
		{[]float64{0, 0, 0}, []float64{0, 0, 0}, false},
	} {
		if got := twoInLine(t, c.first, c.second).SumsToOne(); got != c.want {
			t.Errorf("the rows %v and %v gave %v", c.first, c.second, got)
		}
	}
}

func TestConstantErrorIsThatOfTheLimit(t *testing.T) {
	for _, c := range []struct {
		second []float64
		want   float64
	}{{[]float64{1, 0, 0}, 0.6}, {[]float64{0, 0, 0}, 0.2}} {
		problem := twoInLine(t, []float64{1, 0, 0}, c.second)
		w := model.NewWeights(problem.Network)
		w.LinkWeights(0)[0], w.SelfWeights()[0] = 0.4, 0.5 // s reaches 0.8
		w.LinkWeights(1)[0] = 0.5                          // and t half of that
		if got, err := problem.ConstantError(t.Context(), w); err != nil || math.Abs(got-c.want) > 1e-15 {
			t.Errorf("got %v, %v; want %v", got, err, c.want)
		}
	}
}
