package front_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
	"github.com/hdc/hdc/testdata/cases"
)

var limitSeeds = flag.Uint64("limit-seeds", 60, "how many random problems get limits")

// reference solves the exported program: CLP where it is built in.
func reference(t *testing.T) backends.Backend {
	if backends.CheckAvailable(t.Context(), clp.Backend{}) == nil {
		return clp.Backend{}
	}
	return native.Backend{}
}

// randomLimits draws from every kind. With across, some span several sensors.
func randomLimits(problem *model.Problem, random *rand.Rand, across bool) (limits []model.Limit) {
	unit := problem.TargetNorm(model.NormInf)
	// link draws a weight of sensor i, and the size that suits it.
	link := func(i int) (source, target string, size float64) {
		heard, target := problem.Hears(i), problem.SensorName(i)
		at := random.IntN(len(heard) + 1)
		if at == len(heard) {
			return target, target, 1
		} else if int(heard[at]) < problem.Anchors() {
			return problem.Name(int(heard[at])), target, unit
		}
		return problem.Name(int(heard[at])), target, 1
	}
	for _, limit := range []model.Limit{model.Nonnegative(), model.KeepSums(), model.BoundAll(-0.3*max(1, unit), 0.6*max(1, unit))} {
		if random.IntN(4) == 0 {
			limits = append(limits, limit)
		}
	}
	if across && random.IntN(2) == 0 {
		limits = append(limits, model.Symmetric())
	}
	for range 1 + random.IntN(4) {
		i := random.IntN(problem.Sensors())
		source, target, size := link(i)
		switch at := 0.3 * random.Float64(); random.IntN(5) {
		case 0:
			limits = append(limits, model.Forbid(source, target))
		case 1:
			limits = append(limits, model.Fix(source, target, at*size))
		case 2:
			limits = append(limits, model.Bound(source, target, (at-0.2)*size, at*size))
		default:
			var terms []model.Term
			for range 1 + random.IntN(3) {
				source, target, size := link(i)
				terms = append(terms, model.Term{Source: source, Target: target, Coef: random.NormFloat64() / size})
				if across {
					i = random.IntN(problem.Sensors())
				}
			}
			limits = append(limits, model.Row("drawn", at-0.2, at-0.2+0.1*float64(random.IntN(3)), terms...))
		}
	}
	return limits
}

func eachLimitedProblem(t *testing.T, across bool, test func(t *testing.T, problem *model.Problem, random *rand.Rand)) {
	for seed := range *limitSeeds {
		random := rand.New(rand.NewPCG(seed, 22))
		problem := cases.Disguised(t, seed, []float64{1, 1, 1, 1e3}[seed%4], false)
		problem, err := problem.WithLimits(randomLimits(problem, random, across)...)
		if err == nil && problem.TargetNorm(model.NormInf) > 0 { // else the bounds cross
			t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, problem, random) })
		}
	}
}

// optimum is δ(ε) of the exported program, or +Inf.
func optimum(t *testing.T, problem *model.Problem, epsilon float64, norms model.Norms) float64 {
	program, err := problem.P1(epsilon, norms)
	if err != nil {
		t.Fatal(err)
	}
	backend := reference(t)
	if norms.Residual == model.ResidualL2 {
		backend = native.Backend{}
	}
	solution, err := backends.Solve(t.Context(), backend, &program.Program, backends.Options{Tol: 1e-9})
	if solution.Status == conic.Infeasible {
		return math.Inf(1)
	} else if err != nil {
		t.Fatal(err)
	}
	return program.Unit * program.Check(solution.X, solution.Y).Objective
}

func checkLimits(t *testing.T, problem *model.Problem, w *model.Weights) {
	t.Helper()
	if breach := problem.Breach(w); breach > 1e-12 {
		t.Errorf("a limit is missed by %g", breach)
	}
	for i := range w.Sensors() {
		for at, weight := range append(slices.Clone(w.LinkWeights(i)), w.SelfWeights()[i]) {
			if lower, upper := problem.WeightBounds(i, at); weight < lower || weight > upper {
				t.Errorf("the weight %g is outside %g to %g", weight, lower, upper)
			}
		}
	}
}

func TestLimitedDesignsMatchTheExportedProgram(t *testing.T) {
	for name, opts := range map[string]front.Options{
		"simplex": {}, "native": {Backend: native.Backend{}}, "reference": {Backend: reference(t)}, "whole": {Whole: true},
		"across": {Backend: native.Backend{}}, "one": {Norms: model.Norms{Norm: model.NormOne}}, "l2": {Norms: model.Norms{Residual: model.ResidualL2}},
	} {
		t.Run(name, func(t *testing.T) {
			eachLimitedProblem(t, name == "across" || name == "one", func(t *testing.T, problem *model.Problem, random *rand.Rand) {
				epsilon := random.Float64()
				want := optimum(t, problem, epsilon, opts.Norms)
				design, err := front.Solve(t.Context(), problem, front.Epsilon(epsilon), opts)
				if e, ok := errors.AsType[*front.InfeasibleError](err); ok && math.IsInf(want, 1) && len(e.Sensors)+len(e.Rows) > 0 {
					return
				} else if err != nil {
					t.Fatalf("%v; the program gives %g", err, want)
				}
				cases.Near(t, "δ", design.Delta, want, 1e-6*problem.TargetNorm(opts.Norms.Norm))
				if design.Epsilon > epsilon+1e-12 || design.LowerBound > want+1e-8*problem.TargetNorm(opts.Norms.Norm) {
					t.Errorf("ε is %g for %g, and the bound %g for %g", design.Epsilon, epsilon, design.LowerBound, want)
				}
				checkLimits(t, problem, design.Weights)
			})
		})
	}
}

func TestLimitedFrontsAndGoalsMatchTheExportedProgram(t *testing.T) {
	for _, across := range []bool{false, true} {
		eachLimitedProblem(t, across, func(t *testing.T, problem *model.Problem, random *rand.Rand) {
			tol := 2e-6 * problem.TargetNorm(model.NormInf)
			curve, err := front.Trace(t.Context(), problem, front.Options{})
			if _, ok := errors.AsType[*front.InfeasibleError](err); ok && math.IsInf(optimum(t, problem, 0.9999, model.Norms{}), 1) {
				return
			} else if err != nil {
				t.Fatal(err)
			}
			first := curve.Points[0].Epsilon
			if first > 1e-5 && !math.IsInf(optimum(t, problem, first-1e-5, model.Norms{}), 1) {
				t.Errorf("the front begins at %g, but the limits allow less", first)
			}
			epsilon := first + (1-first)*random.Float64()
			point, _ := curve.At(epsilon)
			cases.Near(t, "δ", point.Delta, optimum(t, problem, epsilon, model.Norms{}), tol)
			for _, goal := range []front.Goal{{}, front.MaxResidual(point.Delta + tol), front.MaxCost(point.Cost + tol/(1-epsilon))} {
				design, err := front.Solve(t.Context(), problem, goal, front.Options{})
				if err != nil {
					t.Fatalf("%v: %v", goal, err)
				}
				checkLimits(t, problem, design.Weights)
				if goal == (front.Goal{}) && design.Cost > 1.01*point.Cost+100*tol || goal != (front.Goal{}) && design.Epsilon > epsilon+1e-3 {
					t.Errorf("%v gave %+v, but %+v can be had", goal, design.Performance, point.Performance)
				}
			}
		})
	}
}

func TestWeightedDesignsKeepTheirLimits(t *testing.T) {
	eachLimitedProblem(t, false, func(t *testing.T, problem *model.Problem, _ *rand.Rand) {
		price, opts := 0.01*problem.TargetNorm(model.NormInf), front.Options{Norms: model.Norms{Norm: model.NormWeighted}}
		design, err := front.Solve(t.Context(), problem, front.Price(price), opts)
		if _, ok := errors.AsType[*front.InfeasibleError](err); ok && math.IsInf(optimum(t, problem, 0.9999, model.Norms{}), 1) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		checkLimits(t, problem, design.Weights)
		opts.Backend = reference(t)
		second, err := front.Solve(t.Context(), problem, front.Price(price), opts)
		if err != nil {
			t.Fatal(err)
		}
		cases.Near(t, "max z", largestZ(t, problem, design, price), largestZ(t, problem, second, price), 0.01*price)
		opts.Backend = nil
		if design, err = front.Solve(t.Context(), problem, front.Goal{}, opts); err != nil {
			t.Fatal(err)
		}
		checkLimits(t, problem, design.Weights)
		if curve, err := front.Sample(t.Context(), problem, 5, opts); err != nil || len(curve.Points) == 0 {
			t.Fatal(err)
		}
	})
}

func largestZ(t *testing.T, problem *model.Problem, design *front.Design, price float64) float64 {
	bounds, err := problem.SensorBounds(t.Context(), design.Weights, model.ResidualL1)
	if err != nil {
		t.Fatal(err)
	}
	return floats.Max(floats.AddScaledTo(bounds.Gains, bounds.ErrorBounds, price, bounds.Gains))
}

// The figures are those of policy iteration over HiGHS.
func TestKeptSumsInTheIntelLab(t *testing.T) {
	free := cases.Load(t, "intel-lab").Problem
	for want, limits := range map[float64][]model.Limit{0.0646: {model.KeepSums()}, 0.1202: {model.KeepSums(), model.Nonnegative()}} {
		problem, _ := free.WithLimits(limits...)
		design, err := front.Solve(t.Context(), problem, front.Price(0.001), front.Options{Norms: model.Norms{Norm: model.NormWeighted}})
		if err != nil {
			t.Fatal(err)
		}
		cases.Near(t, "max z", largestZ(t, problem, design, 0.001), want, 5e-5)
		if off, err := problem.ConstantError(t.Context(), design.Weights); err != nil || off > 1e-12 {
			t.Errorf("a constant is off by %g; %v", off, err)
		}
	}
}
