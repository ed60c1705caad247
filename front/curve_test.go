package front_test

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func at(t *testing.T, curve *front.Curve, epsilon float64) front.Point {
	t.Helper()
	p, err := curve.At(epsilon)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAtMatchesReference(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		traced := trace(t, c.Problem, front.Options{})
		sampled, err := front.Sample(t.Context(), c.Problem, 4, front.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range c.Delta {
			p := at(t, traced, want.Epsilon)
			cases.Near(t, "δ", p.Delta, want.Delta, 1e-9*c.TargetNorm)
			if want.Epsilon < 1 {
				cases.Near(t, "the cost", p.Cost*(1-want.Epsilon), p.Delta, 1e-12*c.TargetNorm)
			}
			if got := at(t, sampled, want.Epsilon).Delta; got < want.Delta-1e-9*c.TargetNorm {
				t.Errorf("the samples promise %g at ε = %g, below the front's %g", got, want.Epsilon, want.Delta)
			}
		}
		if end := min(sampled.EpsilonExact, 1); at(t, sampled, end).Delta != 0 || at(t, traced, 1).Delta != 0 {
			t.Errorf("a residual is left at ε = %g or 1", end)
		}
	})
}

func TestAtNeverInterpolatesTheBestFound(t *testing.T) {
	curve := trace(t, cases.Load(t, "leader").Problem, weighted)
	if len(curve.Points) < 3 {
		t.Fatalf("%+v", curve)
	}
	for i, want := range curve.Points {
		next := 1.0
		if i+1 < len(curve.Points) {
			next = curve.Points[i+1].Epsilon
		}
		for _, epsilon := range []float64{max(want.Epsilon-1e-15, 0), want.Epsilon, (want.Epsilon + next) / 2} {
			if got := at(t, curve, epsilon); got != want {
				t.Errorf("at ε = %g: %+v, want %+v", epsilon, got, want)
			}
		}
	}
}

func TestOnlyTheWeightedNormIsBestFound(t *testing.T) {
	problem := cases.Load(t, "ties").Problem
	for _, opts := range []front.Options{{}, {Norms: normOne}, euclidean, weighted} {
		want := opts.Norms.Norm == model.NormWeighted
		if solve(t, problem, front.Epsilon(0.5), opts).BestFound != want || trace(t, problem, opts).BestFound != want {
			t.Errorf("%+v: want BestFound = %t", opts.Norms, want)
		}
	}
}

func TestWriteCSV(t *testing.T) {
	curve := &front.Curve{Points: []front.Point{
		{Performance: model.Performance{Epsilon: 0.5, Delta: 1.0 / 3, Cost: 0.625, Gain: 2}, Price: 7},
		{Performance: model.Performance{Epsilon: 1, Cost: math.NaN(), Gain: math.Inf(1)}},
	}}
	for bestFound, want := range map[bool]string{
		false: "epsilon,delta,cost\n0.5,0.3333333333333333,0.625\n1,0,\n",
		true:  "epsilon,delta,cost,gain\n0.5,0.3333333333333333,0.625,2\n1,0,,\n",
	} {
		var text strings.Builder
		curve.BestFound = bestFound
		if err := curve.WriteCSV(&text); err != nil || text.String() != want {
			t.Errorf("got %q and %v, want %q", text.String(), err, want)
		}
	}
	_, closed := io.Pipe()
	closed.Close()
	if err := curve.WriteCSV(closed); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("writing to a closed pipe: %v", err)
	}
}

func TestCurvesRefuseMisuse(t *testing.T) {
	curve := trace(t, cases.Load(t, "ties").Problem, front.Options{})
	for _, epsilon := range []float64{-0.1, 1.1, math.NaN()} {
		if _, err := curve.At(epsilon); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("at ε = %g: %v", epsilon, err)
		}
	}
	for _, empty := range []*front.Curve{nil, {}} {
		_, err := empty.At(0.5)
		if !errors.Is(err, model.ErrInvalid) || !errors.Is(empty.WriteCSV(io.Discard), model.ErrInvalid) {
			t.Errorf("a curve without points: %v", err)
		}
	}
}

func TestPriceNeedsTheWeightedNorm(t *testing.T) {
	for _, norms := range []model.Norms{{}, normOne} {
		if _, err := front.Solve(t.Context(), cases.Load(t, "ties").Problem, front.Price(1), front.Options{Norms: norms}); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%+v: %v", norms, err)
		}
	}
}
