package native_test

import (
	"fmt"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/backendtest"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
	"github.com/hdc/hdc/testdata/cases"
)

func TestConformance(t *testing.T) { backendtest.Run(t, native.Backend{}) }

func TestUnpolishedFitsReachFourDigits(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		for _, want := range c.Delta {
			opts := front.Options{Backend: native.Backend{NoPolish: true}, Tol: 1e-4}
			design, err := front.Solve(t.Context(), c.Problem, front.Epsilon(want.Epsilon), opts)
			if err != nil {
				t.Fatal(err)
			}
			cases.Near(t, fmt.Sprintf("δ(%g)", want.Epsilon), design.Delta, want.Delta, 1e-4*c.TargetNorm)
		}
	})
}

func TestEverySensorOfEachFamilyIsCertified(t *testing.T) {
	for _, family := range bench.Families() {
		instance, err := bench.Generate(t.Context(), bench.Spec{Family: family, Sensors: 1000, Anchors: 8, Seed: 3})
		if err != nil {
			t.Fatal(err)
		}
		problem := instance.Problem
		fits, solutions := make([]conic.Fit, problem.Sensors()), make([]conic.FitSolution, problem.Sensors())
		for i := range fits {
			problem.Fit(i, model.ResidualL1, &fits[i])
		}
		solver, err := backends.NewFitSolver(t.Context(), native.Backend{})
		if err != nil {
			t.Fatal(err)
		}
		q := conic.Query{Budget: 0.8, Tol: 1e-7 * problem.TargetNorm(model.NormInf), LeastNorm: true}
		if err := backends.SolveBatch(t.Context(), solver, fits, q, solutions); err != nil {
			t.Fatal(err)
		}
		for i := range fits {
			if gap := fits[i].Certify(&solutions[i], q.Budget).Gap(q); !(gap <= q.Tol) {
				t.Errorf("%s, sensor %d: the gap is %g after %d iterations", family, i, gap, solutions[i].Iterations)
			}
		}
	}
}
