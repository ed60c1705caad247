package front_test

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func eachSeed(t *testing.T, seeds uint64, test func(t *testing.T, seed uint64)) {
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, seed) })
	}
}

func generate(t *testing.T, family string, sensors int) *model.Problem {
	t.Helper()
	instance, err := bench.Generate(t.Context(), bench.Spec{Family: family, Sensors: sensors, Anchors: 8, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return instance.Problem
}

func TestFrontIsConvexAndCostNeverRises(t *testing.T) {
	eachSeed(t, 200, func(t *testing.T, seed uint64) {
		problem := cases.Random(t, seed)
		curve, slope := trace(t, problem, front.Options{}), math.Inf(-1)
		for i, right := range curve.Points[1:] {
			left := curve.Points[i]
			next := (right.Delta - left.Delta) / (right.Epsilon - left.Epsilon)
			if !(slope < next && next < 0) || right.Cost > left.Cost {
				t.Fatalf("at point %d of %v", i+1, curve.Points)
			}
			slope = next
		}
		// Solving skips no sensor, so it checks the skipping.
		for _, epsilon := range []float64{0, 0.2, 0.55, 0.9, 0.999} {
			delta := solve(t, problem, front.Epsilon(epsilon), front.Options{}).Delta
			cases.Near(t, "the front", interpolate(curve, epsilon), delta, 1e-9*problem.TargetNorm(model.NormInf))
		}
	})
}

func TestCostBoundsTheSteadyStateError(t *testing.T) {
	eachSeed(t, 100, func(t *testing.T, seed uint64) {
		problem := cases.Random(t, seed)
		for _, goal := range []front.Goal{{}, front.Epsilon(0.5), front.MaxResidual(0.1)} {
			design := solve(t, problem, goal, front.Options{})
			if e := mat.Norm(cases.SteadyStateError(t, problem, design.Weights), math.Inf(1)); e > design.Cost+1e-11 {
				t.Errorf("%s: the error is %g, the cost %g", goal, e, design.Cost)
			}
		}
	})
}

func TestNamesAndUnitsChangeNothingElse(t *testing.T) {
	eachSeed(t, 100, func(t *testing.T, seed uint64) {
		problem := cases.Random(t, seed)
		want, wantDesign := trace(t, problem, front.Options{}), solve(t, problem, front.Goal{}, front.Options{})
		for _, scale := range []float64{1, 1e-200, 3e9} {
			disguised := cases.Disguised(t, seed, scale, true)
			got := trace(t, disguised, front.Options{})
			cases.Near(t, "ε_exact", got.EpsilonExact, want.EpsilonExact, 1e-9)
			cases.Near(t, "the least cost", got.CostInf/scale, want.CostInf, 1e-8)
			for _, p := range want.Points {
				cases.Near(t, "δ", interpolate(got, p.Epsilon)/scale, p.Delta, 1e-9)
			}
			cases.Near(t, "the default's ε", solve(t, disguised, front.Goal{}, front.Options{}).Epsilon, wantDesign.Epsilon, 1e-7)
		}
	})
}

func TestBackendsAgreeOnRandomProblems(t *testing.T) {
	for _, s := range subjects[1:] {
		t.Run(s.backend.Info().Name, func(t *testing.T) {
			needs(t, s.backend)
			eachSeed(t, s.seeds, func(t *testing.T, seed uint64) {
				problem, opts := cases.Random(t, seed), front.Options{Backend: s.backend}
				cases.Near(t, "the default's ε", solve(t, problem, front.Goal{}, opts).Epsilon, solve(t, problem, front.Goal{}, front.Options{}).Epsilon, 1e-3)
				want, got := trace(t, problem, front.Options{}), trace(t, problem, opts)
				cases.Near(t, "ε_exact", got.EpsilonExact, want.EpsilonExact, 1e-3)
				for _, p := range want.Points {
					cases.Near(t, "δ", interpolate(got, p.Epsilon), p.Delta, s.accuracy*problem.TargetNorm(model.NormInf))
				}
			})
		})
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	problem := generate(t, "planted", 1500)
	for _, s := range subjects {
		t.Run(s.backend.Info().Name, func(t *testing.T) {
			needs(t, s.backend)
			one, many := front.Options{Backend: s.backend, Threads: 1}, front.Options{Backend: s.backend, Threads: 5}
			if !reflect.DeepEqual(solve(t, problem, front.Goal{}, one), solve(t, problem, front.Goal{}, many)) {
				t.Error("the designs differ")
			}
			if fmt.Sprint(trace(t, problem, one)) != fmt.Sprint(trace(t, problem, many)) {
				t.Error("the fronts differ")
			}
		})
	}
}
