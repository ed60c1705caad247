package consensus_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/testdata/cases"
)

// The first sensor of the chain has the radius. It attains the norm only if its self-weight is 0.8.
func TestClosedFormsAgreeWithTheRounds(t *testing.T) {
	for _, radius := range []float64{0.8, -0.8, 0.79} {
		w := upwind(t, 300, -0.5, 0.3)
		w.SelfWeights()[0] = radius
		w.LinkWeights(1)[0] = 0.5
		a, err := consensus.Analyze(t.Context(), w, nil)
		if err != nil {
			t.Fatal(err)
		}
		want, err := consensus.Settle(t.Context(), w, consensus.SettleOptions{})
		if err != nil {
			t.Fatal(err)
		}
		got := a.Settling
		if got.Rounds != want.Rounds || got.Peak != want.Peak || got.Estimate || !got.Proven || !floats.EqualApprox(got.Norms, want.Norms, 1e-13) {
			t.Errorf("radius %g: got %+v, want %+v", radius, got, want)
		}
		gains, err := w.Gains(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		cases.Near(t, "gain", a.Gain, slices.Max(gains), 1e-12)
	}
}

func TestARadiusBelowTheNormIsNotGeometric(t *testing.T) {
	w := upwind(t, 2, 0.7, 0.1)
	a, err := consensus.Analyze(t.Context(), w, nil)
	if err != nil {
		t.Fatal(err)
	}
	cases.Near(t, "gain", a.Gain, (1+0.7/0.9)/0.9, 1e-12)
	cases.Near(t, "second norm", a.Settling.Norms[2], math.Pow(0.1, 2)+2*0.1*0.7, 1e-12)
}

func TestWorstListsTheLargestErrorsFirst(t *testing.T) {
	a := consensus.Accuracy{Errors: []float64{1, 0, 3, 2, 3, 1, 5, 3, 0, 4}}
	all := []int{6, 9, 2, 4, 7, 3, 0, 5}
	for n := range 12 {
		if got := a.Worst(n); !slices.Equal(got, all[:min(n, len(all))]) {
			t.Errorf("the worst %d are %v", n, got)
		}
	}
}
