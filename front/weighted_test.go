package front_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

var weighted = front.Options{Norms: model.Norms{Norm: model.NormWeighted}}

func sensorBounds(t *testing.T, problem *model.Problem, design *front.Design, r model.Residual) *model.SensorBounds {
	t.Helper()
	bounds, err := problem.SensorBounds(t.Context(), design.Weights, r)
	if err != nil {
		t.Fatal(err)
	}
	return bounds
}

func TestPricesMatchReference(t *testing.T) {
	eachPair(t, func(t *testing.T, c *cases.Case, opts front.Options, _ float64) {
		opts.Norms = weighted.Norms
		for _, want := range c.Weighted {
			design := solve(t, c.Problem, front.Price(want.Price), opts)
			bounds := sensorBounds(t, c.Problem, design, model.ResidualL1)
			z := floats.AddScaledTo(bounds.ErrorBounds, bounds.ErrorBounds, want.Price, bounds.Gains)
			cases.Near(t, "max z", slices.Max(z), want.MaxZ, 1e-6*want.MaxZ)
			cases.Near(t, "Σz", floats.Sum(z), want.SumZ, 1e-6*want.SumZ)
			if floor := design.CostLowerBound + want.Price*design.Gain; design.CostLowerBound > 0 && floor > want.MaxZ*(1+1e-8) {
				t.Errorf("the lower bound %g is above the optimum %g", floor, want.MaxZ)
			}
		}
	})
}

func TestWeightedIsExactWherePlainIsUseless(t *testing.T) {
	for name, gain := range map[string]float64{"leader": 11, "ieee118": 7.494} {
		for _, s := range subjects {
			t.Run(name+"/"+s.backend.Info().Name, func(t *testing.T) {
				needs(t, s.backend)
				design := solve(t, cases.Load(t, name).Problem, front.Exact(), front.Options{Norms: weighted.Norms, Backend: s.backend})
				cases.Near(t, "the gain", design.Gain, gain, 5e-4)
				cases.Near(t, "the cost", design.Cost, 0, 1e-9)
			})
		}
	}
}

func TestWeightedGoalsAreMetAndNeverWorseThanPlain(t *testing.T) {
	eachSeed(t, 48, func(t *testing.T, seed uint64) {
		problem := cases.Random(t, seed)
		plain := front.Options{Norms: model.Norms{Residual: model.Residual(seed / 40)}}
		opts, slack := plain, 1e-8*problem.TargetNorm(model.NormInf)
		opts.Norms.Norm = model.NormWeighted
		both := func(goal front.Goal) (got, want *front.Design) {
			got, want = solve(t, problem, goal, opts), solve(t, problem, goal, plain)
			errs, bounds := cases.SteadyStateError(t, problem, got.Weights), sensorBounds(t, problem, got, opts.Norms.Residual)
			for i, bound := range bounds.ErrorBounds {
				if e := opts.Norms.Residual.Of(mat.Row(nil, i, errs)); e > bound+1e-13*got.Gain {
					t.Errorf("%s: sensor %d is off by %g, but its bound is %g", goal, i, e, bound)
				}
			}
			return got, want
		}
		got, want := both(front.Epsilon(0.6))
		if got.Gain > 2.5+1e-11 || got.Cost > want.Cost+slack {
			t.Errorf("at ε = 0.6: %+v, but plain %+v", got.Performance, want.Performance)
		}
		cost, delta := want.Cost+slack, want.Delta+slack
		if got, want = both(front.MaxCost(cost)); got.Cost > cost+slack || got.Epsilon > want.Epsilon+1e-8 {
			t.Errorf("for the cost %g: %+v, but plain %+v", cost, got.Performance, want.Performance)
		}
		if got, want = both(front.MaxResidual(delta)); got.Delta > delta+slack || got.Epsilon > want.Epsilon+1e-8 {
			t.Errorf("for the residual %g: %+v, but plain %+v", delta, got.Performance, want.Performance)
		}
		if got, want = both(front.Goal{}); got.Cost > want.Cost+100*slack {
			t.Errorf("by default: %+v, but plain %+v", got.Performance, want.Performance)
		}
	})
}

func TestWeightedFrontTradesGainForCost(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		curve := trace(t, c.Problem, weighted)
		for i, p := range curve.Points[1:] {
			if left := curve.Points[i]; p.Gain <= left.Gain || p.Cost > left.Cost+1e-12*c.TargetNorm {
				t.Errorf("%+v follows %+v", p, left)
			}
			cases.Near(t, "ε", p.Epsilon, 1-1/p.Gain, 1e-12)
		}
		sampled, err := front.Sample(t.Context(), c.Problem, 101, weighted)
		if err != nil {
			t.Fatal(err)
		}
		for _, plain := range c.Delta {
			if p := sampled.Points[int(math.Round(100*plain.Epsilon))]; p.Cost*(1-p.Epsilon) > plain.Delta+1e-9*c.TargetNorm {
				t.Errorf("%+v is worse than the plain δ = %g", p, plain.Delta)
			}
		}
	})
}

func TestStraysDoNotStopTheRest(t *testing.T) {
	problem, err := new(model.Builder).Anchors("a").Sensor("near", 1).Sensor("far", 1).Sensor("lost", 1).Sensor("lost too", 1).
		Link("a", "near").Link("near", "far").Link("lost", "lost too").Build()
	if err != nil {
		t.Fatal(err)
	}
	for _, goal := range []front.Goal{{}, front.Epsilon(0.9), front.Price(0.01)} {
		design := solve(t, problem, goal, weighted)
		cases.Near(t, "the far sensor's error", sensorBounds(t, problem, design, model.ResidualL1).ErrorBounds[1], 0, 1e-14)
		if design.Cost < 1 || len(design.Warnings) != 2 || !strings.Contains(design.Warnings[0], `"lost too"`) {
			t.Errorf("%s: cost %g, warnings %q", goal, design.Cost, design.Warnings)
		}
	}
	for _, goal := range []front.Goal{front.Exact(), front.MaxCost(0.5)} {
		_, err = front.Solve(t.Context(), problem, goal, weighted)
		if e, ok := errors.AsType[*front.UnreachableError](err); !ok || !slices.Equal(e.Sensors, []string{"lost", "lost too"}) {
			t.Errorf("%s: %v", goal, err)
		}
	}
}

func TestWeightedDependsOnNeitherThreadsNorUnits(t *testing.T) {
	problem := generate(t, "diffusion", 1500)
	one, many := weighted, weighted
	one.Threads, many.Threads = 1, 5
	if !reflect.DeepEqual(solve(t, problem, front.MaxCost(0.01), one), solve(t, problem, front.MaxCost(0.01), many)) {
		t.Error("the designs differ")
	}
	for seed := range uint64(20) {
		want := solve(t, cases.Random(t, seed), front.Goal{}, weighted)
		for _, scale := range []float64{1e-100, 3e9} {
			got := solve(t, cases.Disguised(t, seed, scale, true), front.Goal{}, weighted)
			cases.Near(t, fmt.Sprint("the cost, seed ", seed), got.Cost/scale, want.Cost, 1e-6+0.01*want.Cost)
		}
	}
}

func TestStoppedWeightedDesignIsStillCertified(t *testing.T) {
	problem := generate(t, "diffusion", 1500)
	for _, goal := range []front.Goal{{}, front.Price(1e-4), front.Epsilon(0.8), front.Exact(), front.MaxCost(1e-3)} {
		ctx, cancel := context.WithCancel(t.Context())
		opts := weighted
		opts.Progress = func(_ string, done, total int) {
			if 2*done > total {
				cancel()
			}
		}
		design, err := front.Solve(ctx, problem, goal, opts)
		cancel()
		if !errors.Is(err, context.Canceled) || design.Status != front.Stopped {
			t.Fatalf("%s: %v", goal, err)
		}
		cases.Near(t, "the cost", design.Cost, slices.Max(sensorBounds(t, problem, design, model.ResidualL1).ErrorBounds), 0)
	}
}

func TestSearchProgressNeverFallsAndEndsNearTheResult(t *testing.T) {
	problem := generate(t, "diffusion", 100)
	for _, goal := range []front.Goal{{}, front.Epsilon(0.8), front.MaxCost(0.05)} {
		var last front.SearchProgress
		opts := weighted
		opts.SearchProgress = func(p front.SearchProgress) {
			if !(p.Done >= last.Done && p.Done <= 1) || p.Stage == "" {
				t.Fatalf("%s: %+v follows %+v", goal, p, last)
			}
			last = p
		}
		design := solve(t, problem, goal, opts)
		if last.Done < 0.25 || last.Cost > 1.1*design.Cost+0.05 || last.Gain < design.Gain/2 {
			t.Errorf("%s: the last report is %+v, and the result %+v", goal, last, design.Performance)
		}
	}
}
