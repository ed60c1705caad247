package consensus_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// upwind is a chain in which each sensor weighs the node before it, and itself.
func upwind(t *testing.T, sensors int, before, own float64) *model.Weights {
	t.Helper()
	var b model.Builder
	b.Anchors("0")
	for i := range sensors {
		b.Sensor(fmt.Sprint(i+1), 1).DirectedLink(fmt.Sprint(i), fmt.Sprint(i+1))
	}
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	w := model.NewWeights(problem.Network)
	for i := range sensors {
		w.LinkWeights(i)[0], w.SelfWeights()[i] = before, own
	}
	return w
}

// chainNorm is ‖Pᵗ‖∞ of such a chain: Σ C(t,k)·|before|ᵏ·|own|ᵗ⁻ᵏ over k below its length.
func chainNorm(sensors int, before, own float64, rounds int) (norm float64) {
	logFactorial := func(n int) float64 {
		value, _ := math.Lgamma(float64(n + 1))
		return value
	}
	for k := range min(sensors, rounds+1) {
		ways := logFactorial(rounds) - logFactorial(k) - logFactorial(rounds-k)
		norm += math.Exp(ways + float64(k)*math.Log(math.Abs(before)) + float64(rounds-k)*math.Log(math.Abs(own)))
	}
	return norm
}

func TestSettlingSeesWhatTheRadiusHides(t *testing.T) {
	for _, c := range []struct {
		sensors     int
		before, own float64
	}{{3000, 0.4, 0.6}, {100, 1.9, -0.9}, {5, 1e-9, 0.1}} {
		rounds, peak := 0, 1.0
		for norm := 1.0; norm > 1e-6; norm = chainNorm(c.sensors, c.before, c.own, rounds) {
			rounds, peak = rounds+1, max(peak, norm)
		}
		a, err := consensus.Analyze(t.Context(), upwind(t, c.sensors, c.before, c.own), nil)
		if err != nil {
			t.Fatal(err)
		}
		if s := a.Settling; s.Estimate || s.Rounds != float64(rounds) || math.Abs(s.Peak/peak-1) > 1e-9 {
			t.Errorf("%+v gave %v rounds and the peak %v, want %d and %v", c, s.Rounds, s.Peak, rounds, peak)
		}
	}
}

func TestSettlingIsExtrapolatedWhenTheWorkRunsOut(t *testing.T) {
	s, err := consensus.Settle(t.Context(), upwind(t, 1, 1, 0.999), consensus.SettleOptions{Effort: 1e-5})
	if want := math.Ceil(math.Log(1e-6) / math.Log(0.999)); err != nil || !s.Estimate || s.Rounds != want || len(s.Norms) > int(want)/2 {
		t.Errorf("got %v rounds after running %d, %v; want an estimate of %v", s.Rounds, len(s.Norms), err, want)
	}
}

func TestDivergingWeightsDoNotSettle(t *testing.T) {
	w := upwind(t, 3, 1, -1.01)
	s, err := consensus.Settle(t.Context(), w, consensus.SettleOptions{})
	if err != nil || !math.IsInf(s.Rounds, 1) {
		t.Errorf("got %v rounds, %v", s.Rounds, err)
	}
	a, err := consensus.Analyze(t.Context(), w, nil)
	if err != nil || !math.IsInf(a.Settling.Rounds, 1) || a.Settling.Estimate {
		t.Errorf("got %+v, %v", a.Settling, err)
	}
}

func TestConstantErrorIsTheLimitsRowSum(t *testing.T) {
	problem := cases.Load(t, "containment").Problem
	design, _ := front.Solve(t.Context(), problem, front.Epsilon(0.99), front.Options{})
	a, err := consensus.Analyze(t.Context(), design.Weights, problem)
	if err != nil {
		t.Fatal(err)
	}
	e, want := cases.SteadyStateError(t, problem, design.Weights), 0.0
	for i := range problem.Sensors() {
		want = max(want, math.Abs(mat.Sum(e.RowView(i))))
	}
	if want < 0.01 {
		t.Fatalf("the design keeps constants to %v, so it tests nothing", want)
	}
	cases.Near(t, "the error on a constant", a.Accuracy.ConstantError, want, 1e-9)
}
