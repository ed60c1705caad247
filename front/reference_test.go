package front_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// subject is a backend and the accuracy, as a share of ‖W‖, that it must show.
type subject struct {
	backend  backends.Backend
	accuracy float64
	seeds    uint64 // how many random problems it is quick enough for
}

var subjects = []subject{{simplex.Backend{}, 1e-9, 0}, {clp.Backend{}, 1e-6, 40}, {native.Backend{}, 1e-6, 400}}

func needs(t *testing.T, b backends.Backend) {
	t.Helper()
	if err := backends.CheckAvailable(t.Context(), b); err != nil {
		t.Skip(err)
	}
}

// eachPair runs every usable backend on every reference case.
func eachPair(t *testing.T, test func(t *testing.T, c *cases.Case, opts front.Options, accuracy float64)) {
	for _, s := range subjects {
		t.Run(s.backend.Info().Name, func(t *testing.T) {
			needs(t, s.backend)
			cases.Each(t, func(t *testing.T, c *cases.Case) {
				test(t, c, front.Options{Backend: s.backend}, s.accuracy*c.TargetNorm)
			})
		})
	}
}

// solve returns a certified design whose figures its own weights bear out.
func solve(t *testing.T, problem *model.Problem, goal front.Goal, opts front.Options) *front.Design {
	t.Helper()
	design, err := front.Solve(t.Context(), problem, goal, opts)
	if err != nil {
		t.Fatalf("%s: %v", goal, err)
	}
	measured, err := problem.Measure(t.Context(), design.Weights, opts.Norms)
	if err != nil {
		t.Fatal(err)
	}
	cases.Near(t, "the reported ε", design.Epsilon, measured.Epsilon, 1e-14)
	cases.Near(t, "the reported δ", design.Delta, measured.Delta, 1e-14*problem.TargetNorm(opts.Norms.Norm))
	return design
}

func trace(t *testing.T, problem *model.Problem, opts front.Options) *front.Curve {
	t.Helper()
	curve, err := front.Trace(t.Context(), problem, opts)
	if err != nil {
		t.Fatal(err)
	}
	return curve
}

func interpolate(curve *front.Curve, epsilon float64) float64 {
	for i, right := range curve.Points[1:] {
		if left := curve.Points[i]; epsilon <= right.Epsilon {
			return left.Delta + (right.Delta-left.Delta)*(epsilon-left.Epsilon)/(right.Epsilon-left.Epsilon)
		}
	}
	return 0
}

func TestEpsilonMatchesReference(t *testing.T) {
	eachPair(t, func(t *testing.T, c *cases.Case, opts front.Options, accuracy float64) {
		for _, want := range c.Delta {
			design := solve(t, c.Problem, front.Epsilon(want.Epsilon), opts)
			cases.Near(t, fmt.Sprintf("δ(%g)", want.Epsilon), design.Delta, want.Delta, accuracy)
			cases.Near(t, "the lower bound", design.LowerBound, want.Delta, accuracy)
			if design.Epsilon > want.Epsilon {
				t.Errorf("‖P‖ is %v, above %v", design.Epsilon, want.Epsilon)
			}
			if c.EpsilonExact != nil && *c.EpsilonExact < want.Epsilon {
				cases.Near(t, "‖P‖ with budget to spare", design.Epsilon, *c.EpsilonExact, 1e-4)
			}
		}
	})
}

func TestFrontMatchesReference(t *testing.T) {
	eachPair(t, func(t *testing.T, c *cases.Case, opts front.Options, accuracy float64) {
		sampled, err := front.Sample(t.Context(), c.Problem, 101, opts)
		if err != nil {
			t.Fatal(err)
		}
		exact := math.Inf(1)
		if c.EpsilonExact != nil {
			exact = *c.EpsilonExact
		}
		for _, curve := range []*front.Curve{trace(t, c.Problem, opts), sampled} {
			for _, want := range c.Delta {
				cases.Near(t, fmt.Sprintf("δ(%g)", want.Epsilon), interpolate(curve, want.Epsilon), want.Delta, accuracy)
			}
			cases.Near(t, "ε_exact", curve.EpsilonExact, exact, accuracy/c.TargetNorm)
			cases.Near(t, "the least cost", curve.CostInf, c.CostInf, accuracy)
			if straight := c.CostInf > 0.999*c.TargetNorm; straight != (len(curve.Warnings) > 0) {
				t.Errorf("straight line: %v, but the warnings are %q", straight, curve.Warnings)
			}
		}
	})
}

func TestGoalsMatchReference(t *testing.T) {
	eachPair(t, func(t *testing.T, c *cases.Case, opts front.Options, accuracy float64) {
		for at, want := range c.Delta[1:] {
			// The search is the same for all backends, so the slow one takes every third point.
			if want.Delta == 0 || at%3 != 0 && opts.Backend == (clp.Backend{}) {
				continue
			}
			design := solve(t, c.Problem, front.MaxResidual(want.Delta), opts)
			cases.Near(t, "the ε of P2", design.Epsilon, want.Epsilon, 1e-5)
			cost := want.Delta / (1 - want.Epsilon)
			fast := solve(t, c.Problem, front.MaxCost(cost), opts)
			if design.Delta > want.Delta+accuracy || fast.Cost > cost+accuracy || fast.Epsilon > want.Epsilon+1e-5 {
				t.Errorf("for %+v: P2 gives %+v and the cost goal %+v", want, design.Performance, fast.Performance)
			}
		}
		chosen := solve(t, c.Problem, front.Goal{}, opts)
		if c.EpsilonExact != nil {
			for _, design := range []*front.Design{chosen, solve(t, c.Problem, front.Exact(), opts)} {
				cases.Near(t, "the exact design's ε", design.Epsilon, *c.EpsilonExact, 1e-5)
				cases.Near(t, "its cost", design.Cost, 0, accuracy)
			}
			return
		}
		if chosen.Epsilon > 0 {
			cases.Near(t, "the default's cost", chosen.Cost, 1.01*c.CostInf, accuracy)
		}
		for _, goal := range []front.Goal{front.Exact(), front.MaxResidual(0), front.MaxCost(0.9 * c.CostInf)} {
			_, err := front.Solve(t.Context(), c.Problem, goal, opts)
			unreachable, ok := errors.AsType[*front.UnreachableError](err)
			if !ok || len(unreachable.Sensors) == 0 {
				t.Fatalf("%s: %v", goal, err)
			}
			cases.Near(t, "the best cost", unreachable.BestCost, c.CostInf, accuracy)
		}
	})
}

func TestWarmStartsSaveIterations(t *testing.T) {
	problem := cases.Load(t, "planted").Problem
	for backend, share := range map[backends.Backend]float64{clp.Backend{}: 1.0 / 3, simplex.Backend{}: 1.0 / 3, native.Backend{}: 2.0 / 3} {
		t.Run(backend.Info().Name, func(t *testing.T) {
			needs(t, backend)
			warm, errWarm := front.Sample(t.Context(), problem, 41, front.Options{Backend: backend})
			cold, errCold := front.Sample(t.Context(), problem, 41, front.Options{Backend: backend, Cold: true})
			if err := errors.Join(errWarm, errCold); err != nil {
				t.Fatal(err)
			}
			t.Logf("%d iterations warm, %d cold", warm.Iterations, cold.Iterations)
			if float64(warm.Iterations) > share*float64(cold.Iterations) {
				t.Errorf("warm starts must save more")
			}
			for i, p := range cold.Points {
				cases.Near(t, "the cold δ", p.Delta, warm.Points[i].Delta, 1e-6*problem.TargetNorm(model.NormInf))
			}
		})
	}
}
