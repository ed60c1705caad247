package front_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

var euclidean = front.Options{Norms: model.Norms{Residual: model.ResidualL2}}

func TestEuclideanMatchesReference(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		accuracy, curve := 2e-6*c.TargetNorm, trace(t, c.Problem, euclidean)
		for _, want := range c.DeltaL2 {
			design := solve(t, c.Problem, front.Epsilon(want.Epsilon), euclidean)
			cases.Near(t, fmt.Sprintf("δ(%g)", want.Epsilon), design.Delta, want.Delta, accuracy)
			cases.Near(t, "the lower bound", design.LowerBound, want.Delta, accuracy)
			cases.Near(t, "the front", interpolate(curve, want.Epsilon), want.Delta, accuracy)
			if want.Delta > accuracy {
				cases.Near(t, "the ε of P2", solve(t, c.Problem, front.MaxResidual(want.Delta), euclidean).Epsilon, want.Epsilon, 1e-4)
			}
		}
		// A residual of zero is zero in every norm.
		exact := math.Inf(1)
		if c.EpsilonExact != nil {
			exact = *c.EpsilonExact
		}
		cases.Near(t, "ε_exact", curve.EpsilonExact, exact, 1e-4)
	})
}

func TestEuclideanCostBoundsTheRMSError(t *testing.T) {
	eachSeed(t, 60, func(t *testing.T, seed uint64) {
		problem := cases.Random(t, seed)
		curve := trace(t, problem, euclidean)
		cost := 1.2*curve.CostInf + 0.01
		for _, goal := range []front.Goal{{}, front.MaxCost(cost)} {
			design := solve(t, problem, goal, euclidean)
			errs := cases.SteadyStateError(t, problem, design.Weights)
			for i := range problem.Sensors() {
				if rms := mat.Norm(errs.RowView(i), 2); rms > design.Cost+1e-11 || design.Cost > cost+1e-6 {
					t.Errorf("%s: the error is %g, the cost %g", goal, rms, design.Cost)
				}
			}
			cases.Near(t, "the front at the design", interpolate(curve, design.Epsilon), design.Delta, 2e-6*problem.TargetNorm(model.NormInf))
		}
	})
}

func TestLinearBackendsRefuseEuclidean(t *testing.T) {
	for _, b := range []backends.Backend{simplex.Backend{}, clp.Backend{}} {
		_, err := front.Trace(t.Context(), cases.Load(t, "ties").Problem, front.Options{Norms: euclidean.Norms, Backend: b})
		if !errors.Is(err, backends.ErrUnsupported) || !strings.Contains(err.Error(), "native") {
			t.Errorf("%s: %v", b.Info().Name, err)
		}
	}
}
