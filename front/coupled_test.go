package front_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

var normOne = model.Norms{Norm: model.NormOne}

func eachProgramBackend(t *testing.T, test func(*testing.T, front.Options)) {
	for _, b := range []backends.Backend{clp.Backend{}, native.Backend{}} {
		t.Run(b.Info().Name, func(t *testing.T) {
			needs(t, b)
			test(t, front.Options{Norms: normOne, Backend: b})
		})
	}
}

func TestNormOneMatchesReference(t *testing.T) {
	eachProgramBackend(t, func(t *testing.T, opts front.Options) {
		cases.Each(t, func(t *testing.T, c *cases.Case) {
			accuracy := 1e-6 * c.Problem.TargetNorm(normOne.Norm)
			for _, want := range c.DeltaNorm1 {
				design := solve(t, c.Problem, front.Epsilon(want.Epsilon), opts)
				cases.Near(t, fmt.Sprintf("δ(%g)", want.Epsilon), design.Delta, want.Delta, accuracy)
				cases.Near(t, "the lower bound", design.LowerBound, want.Delta, accuracy)
				if design.Epsilon > want.Epsilon+1e-12 {
					t.Errorf("‖P‖₁ is %v, above %v", design.Epsilon, want.Epsilon)
				}
			}
		})
	})
}

func TestNormOneFrontAndGoalsAgree(t *testing.T) {
	eachProgramBackend(t, func(t *testing.T, opts front.Options) {
		for _, name := range []string{"ties", "ieee118"} {
			c := cases.Load(t, name)
			accuracy, curve := 1e-6*c.Problem.TargetNorm(normOne.Norm), trace(t, c.Problem, opts)
			for _, want := range c.DeltaNorm1 {
				cases.Near(t, name+": the front", interpolate(curve, want.Epsilon), want.Delta, accuracy)
			}
			want := c.DeltaNorm1[0]
			cases.Near(t, name+": the ε of P2", solve(t, c.Problem, front.MaxResidual(want.Delta), opts).Epsilon, want.Epsilon, 1e-4)
			if chosen := solve(t, c.Problem, front.Goal{}, opts); chosen.Cost > 1.01*curve.CostInf+10*accuracy || len(chosen.Limiting) == 0 {
				t.Errorf("%s: the default is %+v, but the least cost %g", name, chosen.Performance, curve.CostInf)
			}
		}
	})
}

func TestNormOneStoppedIsFeasible(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c := cases.Load(t, "planted")
	design, err := front.Solve(ctx, c.Problem, front.Epsilon(0.5), front.Options{Norms: normOne})
	if !errors.Is(err, context.Canceled) || design.Status != front.Stopped || design.Epsilon > 0.5 || design.Gap < design.Delta-design.LowerBound {
		t.Fatalf("got %+v and %v", design, err)
	}
}

func TestNormOneNamesBackendsThatCan(t *testing.T) {
	_, err := front.Trace(t.Context(), cases.Load(t, "ties").Problem, front.Options{Norms: normOne, Backend: simplex.Backend{}})
	if !errors.Is(err, backends.ErrUnsupported) || !strings.Contains(err.Error(), "native") {
		t.Fatal(err)
	}
}

// At this size CLP starts with its barrier, and crosses over to re-solve.
func TestNormOneTakesCLPOnlyForSmallProblems(t *testing.T) {
	needs(t, clp.Backend{})
	for sensors, want := range map[int]string{50: "clp", 400: "native"} {
		design := solve(t, generate(t, "field", sensors), front.Epsilon(0.8), front.Options{Norms: normOne})
		if design.Backend != want {
			t.Errorf("%d sensors went to %s, want %s", sensors, design.Backend, want)
		}
	}
}

func TestNormOneBackendsAgreeOnALargerProblem(t *testing.T) {
	needs(t, clp.Backend{})
	problem := generate(t, "planted", 260)
	for _, goal := range []front.Goal{front.Epsilon(0.8), front.MaxResidual(2)} {
		want := solve(t, problem, goal, front.Options{Norms: normOne, Backend: clp.Backend{}})
		got := solve(t, problem, goal, front.Options{Norms: normOne, Backend: native.Backend{}})
		cases.Near(t, "δ", got.Delta, want.Delta, 1e-6*problem.TargetNorm(normOne.Norm))
		cases.Near(t, "ε", got.Epsilon, want.Epsilon, 1e-4)
	}
}
