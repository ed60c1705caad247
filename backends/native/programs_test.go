package native_test

import (
	"context"
	"math"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native/internal/general"
	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/internal/cases"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

type programBackend struct{ polish bool }

func (programBackend) Info() backends.Info {
	return backends.Info{Name: "general", Summary: "ADMM", Capabilities: backends.Programs | backends.WarmStart | backends.Cones}
}

func (b programBackend) NewSolver(_ context.Context, opts backends.Options) (backends.Solver, error) {
	return general.New(opts, b.polish), nil
}

var programOptions = backends.Options{Tol: 1e-8}

// eachWholeCurve runs test on every shared case in both norms.
func eachWholeCurve(t *testing.T, test func(*testing.T, *model.Problem, model.Norms, cases.Curve)) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		t.Run("inf", func(t *testing.T) { test(t, c.Problem, model.Norms{}, c.Delta) })
		t.Run("one", func(t *testing.T) { test(t, c.Problem, model.Norms{Norm: model.NormOne}, c.DeltaNorm1) })
	})
}

func wholeP1(t testing.TB, p *model.Problem, epsilon float64, norms model.Norms) *model.Program {
	t.Helper()
	program, err := p.P1(epsilon, norms)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// certifiedDelta wants an optimum whose certified gap is at most allowed.
func certifiedDelta(t testing.TB, program *model.Program, s conic.Solution, err error, allowed float64) float64 {
	t.Helper()
	if err != nil || s.Status != conic.Optimal {
		t.Fatalf("status %s after %d iterations, error %v", s.Status, s.Iterations, err)
	}
	_, c, err := program.Certify(s)
	if err != nil || !(c.Delta-c.LowerBound <= allowed) {
		t.Fatalf("δ lies in [%g, %g], which is wider than %g; error %v", c.LowerBound, c.Delta, allowed, err)
	}
	t.Logf("ε = %.3g: %d iterations, gap %.1g of that allowed", c.Epsilon, s.Iterations, (c.Delta-c.LowerBound)/allowed)
	return c.Delta
}

func TestWholeProgramsCold(t *testing.T) {
	eachWholeCurve(t, func(t *testing.T, p *model.Problem, norms model.Norms, curve cases.Curve) {
		allowed := 1e-6 * p.Unit(norms)
		for _, want := range curve[:2] {
			program := wholeP1(t, p, want.Epsilon, norms)
			s, err := backends.Solve(t.Context(), programBackend{true}, &program.Program, programOptions)
			if got := certifiedDelta(t, program, s, err, allowed); math.Abs(got-want.Delta) > allowed {
				t.Errorf("δ(%g) = %g, want %g", want.Epsilon, got, want.Delta)
			}
		}
	})
}

func TestWholeProgramsWarm(t *testing.T) {
	eachWholeCurve(t, func(t *testing.T, p *model.Problem, norms model.Norms, curve cases.Curve) {
		allowed, program := 1e-6*p.Unit(norms), wholeP1(t, p, 0, norms)
		solver := general.New(programOptions, true)
		defer solver.Close()
		if err := solver.Load(t.Context(), &program.Program); err != nil {
			t.Fatal(err)
		}
		for _, want := range curve[max(len(curve)-4, 0):] {
			for _, row := range program.BoundRows {
				program.Rows[row].Upper = want.Epsilon
				if err := solver.SetRowBounds(row, math.Inf(-1), want.Epsilon); err != nil {
					t.Fatal(err)
				}
			}
			s, err := solver.Solve(t.Context())
			if got := certifiedDelta(t, program, s, err, allowed); math.Abs(got-want.Delta) > allowed {
				t.Errorf("δ(%g) = %g, want %g", want.Epsilon, got, want.Delta)
			}
		}
	})
}

func TestWholeProgramsWithoutPolish(t *testing.T) {
	for _, name := range []string{"directed", "ties", "units"} {
		c := cases.Load(t, name)
		norms, want := model.Norms{Norm: model.NormOne}, c.DeltaNorm1[0]
		allowed, program := 1e-4*c.Problem.Unit(norms), wholeP1(t, c.Problem, want.Epsilon, norms)
		s, err := backends.Solve(t.Context(), programBackend{false}, &program.Program, backends.Options{Tol: 1e-5})
		if got := certifiedDelta(t, program, s, err, allowed); math.Abs(got-want.Delta) > allowed {
			t.Errorf("%s: δ(%g) = %g, want %g", name, want.Epsilon, got, want.Delta)
		}
	}
}

func BenchmarkNormOnePlanted(b *testing.B) {
	instance, err := bench.Generate(b.Context(), bench.Spec{Family: "planted", Sensors: 2000, Anchors: 8, Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	norms := model.Norms{Norm: model.NormOne}
	program := wholeP1(b, instance.Problem, 0.8, norms)
	for b.Loop() {
		s, err := backends.Solve(b.Context(), programBackend{true}, &program.Program, programOptions)
		certifiedDelta(b, program, s, err, 1e-6*instance.Problem.Unit(norms))
	}
}

var euclidean = model.Norms{Residual: model.ResidualL2}

func TestEuclideanP1(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		for _, want := range c.DeltaL2 {
			program := wholeP1(t, c.Problem, want.Epsilon, euclidean)
			s, err := backends.Solve(t.Context(), programBackend{true}, &program.Program, backends.Options{})
			cases.Near(t, "δ", certifiedDelta(t, program, s, err, 1e-6*c.TargetNorm), want.Delta, 2e-6*c.TargetNorm)
		}
	})
}
