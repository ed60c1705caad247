package steadystate

import (
	"errors"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
	"github.com/hdc/hdc/testdata/cases"
)

func TestHarmonicIsTheRecipesTarget(t *testing.T) {
	sparse, _ := geometric(2, 5, 120, 0.12)
	b := new(model.Builder).Anchors("a").Sensor("s", 0).Sensor("lost", 0)
	directed := must(b.Link("a", "s").DirectedLink("lost", "s").Build()).Network
	for _, network := range []*model.Network{sparse, directed} {
		links := model.NewWeights(network)
		for i := range network.Sensors() {
			for at := range network.Hears(i) {
				links.LinkWeights(i)[at] = float64(1 + (i+at)%3)
			}
		}
		problem, lost, _ := recipes.Harmonic(t.Context(), network, links)
		a := must(Harmonic(t.Context(), network, links))
		start := must(a.Starts(t.Context(), StartOptions{}))[0]
		if len(lost) == 0 || len(a.Unserved) != len(lost) || a.KeepsSums != (network == sparse) {
			t.Errorf("%d sensors are unserved, want %d; KeepsSums is %v", len(a.Unserved), len(lost), a.KeepsSums)
		}
		cases.Near(t, "the error", denseError(t, a.Expand(start.Weights), problem.Target()), 0, 1e-12)
	}
}

func TestSketchBoundsTheErrorAndTheRounds(t *testing.T) {
	network, _ := geometric(3, 60, 300, 0.13)
	w, reasons := meanWeights(network, nil), unreached(network, everyLink)
	whole := must(limitOf(t.Context(), "", w, reasons, wholeTargetWork))
	sketched := must(limitOf(t.Context(), "", w, reasons, 0))
	if whole.ErrorIsBound || !sketched.ErrorIsBound || !mat.EqualApprox(whole.Values, sketched.Values, 1e-13) {
		t.Error("the sketch differs from that of the whole target")
	}
	cases.Near(t, "the unit", sketched.Unit, 1, 1e-12)
	if sketched.LeastRounds < 2 || sketched.LeastRounds > whole.LeastRounds {
		t.Errorf("the least rounds are %d, and in full %d", sketched.LeastRounds, whole.LeastRounds)
	}
	cases.Near(t, "the start's error", must(sketched.Error(t.Context(), w)), 0, 1e-12)
	target := denseLimit(t, w)
	w.LinkWeights(7)[0] += 1e-6
	want := denseError(t, w, target)
	cases.Near(t, "the error", must(whole.Error(t.Context(), w)), want, 1e-13)
	if got := must(sketched.Error(t.Context(), w)); got < want || got > 12*want {
		t.Errorf("the bound is %g for an error of %g", got, want)
	}
}

func TestLimitNeedsOnlyAUniqueFixedPoint(t *testing.T) {
	for _, nodes := range []int{20, 200} {
		network, _ := geometric(4, 3, nodes, 0.4)
		for _, c := range []struct{ scale, self, lag float64 }{{1.5, -0.9, 0.4}, {-2, 3, 0}, {1.5, 0, 0}} {
			w := meanWeights(network, nil)
			w.AddMemory()
			for i := range w.Sensors() {
				floats.Scale(c.scale, w.LinkWeights(i))
				w.SelfWeights()[i], w.LagWeights()[i] = c.self, c.lag
			}
			a, err := Limit(t.Context(), w)
			if err != nil {
				t.Fatalf("%d nodes, %v: %v", nodes, c, err)
			}
			want := denseLimit(t, w)
			want.Scale(a.Values.At(0, 0), want)
			if !mat.EqualApprox(a.Values.Slice(3, nodes, 0, 3), want, 1e-10) || a.KeepsSums != (c.self != 0) {
				t.Errorf("%d nodes, %v: wrong values, or KeepsSums is %v", nodes, c, a.KeepsSums)
			}
		}
		closed := meanWeights(network, nil)
		for i := range closed.Sensors() {
			row := closed.LinkWeights(i)
			for at, node := range closed.Hears(i) {
				if node < 3 {
					row[at] = 0
				}
			}
			floats.Scale(1/floats.Sum(row), row)
		}
		if _, err := Limit(t.Context(), closed); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("singular weights gave %v", err)
		}
	}
}
