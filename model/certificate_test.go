package model_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
	"github.com/hdc/hdc/testdata/cases"
)

var programNorms = []model.Norms{{}, {Norm: model.NormOne}, {Residual: model.ResidualL2}}

// loneSensor states P1 for a sensor that hears nobody and wants 2, so that only its
// self-weight helps, and δ(ε) = 2 − 2ε.
func loneSensor(t *testing.T, epsilon float64, n model.Norms) *model.Program {
	t.Helper()
	problem, err := new(model.Builder).Anchors("a").Sensor("s", 2).Build()
	must(t, err)
	program, err := problem.P1(epsilon, n)
	must(t, err)
	return program
}

func TestDualLineCountsTheSelfWeight(t *testing.T) {
	for _, n := range programNorms {
		intercept, slope := loneSensor(t, 0.5, n).DualLine([]float64{0.3}, 0.5)
		cases.Near(t, "the intercept", intercept, 2, 1e-15)
		cases.Near(t, "the slope", slope, 2, 1e-15)
	}
}

func TestCertifyReadsTheSelfWeightAndScalesItIntoTheBall(t *testing.T) {
	for _, n := range programNorms {
		for given, want := range map[float64]float64{0.25: 0.25, 0.8: 0.5} {
			program := loneSensor(t, 0.5, n)
			self, err := program.WeightTerms("s", "s")
			must(t, err)
			x := make([]float64, len(program.Variables))
			x[self[0].Var] = given
			weights, got, err := program.Certify(conic.Solution{Status: conic.Stopped, X: x})
			must(t, err)
			cases.Near(t, "the self-weight", weights.Weight("s", "s"), want, 1e-15)
			cases.Near(t, "ε", got.Epsilon, want, 1e-15)
			cases.Near(t, "δ", got.Delta, 2-2*want, 1e-15)
		}
	}
}

func TestDualLinesTouchTheFrontAndNeverCrossIt(t *testing.T) {
	const tol = 1e-6
	rng := rand.New(rand.NewPCG(3, 4))
	for range 10 {
		problem, epsilon := smallProblem(t, rng), 0.9*rng.Float64()
		for _, n := range programNorms {
			program, err := problem.P1(epsilon, n)
			must(t, err)
			solution, err := backends.Solve(t.Context(), native.Backend{}, &program.Program, backends.Options{Tol: 1e-9})
			must(t, err)
			_, got, err := program.Certify(solution)
			must(t, err)
			intercept, slope := program.DualLine(solution.Y, epsilon)
			cases.Near(t, "the line of the optimal multipliers", max(intercept-slope*epsilon, 0), got.Delta, tol)
			for range 20 {
				for i := range solution.Y {
					solution.Y[i] += 0.05 * rng.NormFloat64()
				}
				intercept, slope = program.DualLine(solution.Y, epsilon)
				if bound := intercept - slope*epsilon; bound > got.Delta+tol {
					t.Fatalf("%+v: the bound %g is above the δ of %g that weights reach", n, bound, got.Delta)
				}
			}
		}
	}
}

func TestCertifyScalesAnyPIntoTheBall(t *testing.T) {
	const epsilon = 0.4
	rng := rand.New(rand.NewPCG(5, 6))
	for _, n := range programNorms {
		program, err := smallProblem(t, rng).P1(epsilon, n)
		must(t, err)
		x := make([]float64, len(program.Variables))
		for j := range x {
			x[j] = 3 * rng.Float64()
		}
		_, got, err := program.Certify(conic.Solution{Status: conic.Stopped, X: x})
		must(t, err)
		cases.Near(t, "ε", got.Epsilon, epsilon, 1e-15)
	}
}
