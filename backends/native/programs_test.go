package native_test

import (
	"context"
	"math"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/backends/native/internal/sparseprogram"
	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
	"github.com/hdc/hdc/testdata/cases"
)

type programBackend struct{ polish bool }

func (programBackend) Info() backends.Info {
	return backends.Info{Name: "general", Summary: "ADMM", Capabilities: backends.Programs | backends.WarmStart | backends.Cones}
}

func (b programBackend) NewSolver(_ context.Context, opts backends.Options) (backends.Solver, error) {
	return sparseprogram.New(opts, b.polish, native.DefaultMaxIterations), nil
}

var programOptions = backends.Options{Tol: 1e-8}

var euclidean = model.Norms{Residual: model.ResidualL2}

// eachWholeCurve runs test on the named cases in all norms.
func eachWholeCurve(t *testing.T, names []string, test func(*testing.T, *model.Problem, model.Norms, cases.Curve)) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := cases.Load(t, name)
			t.Run("inf", func(t *testing.T) { test(t, c.Problem, model.Norms{}, c.Delta) })
			t.Run("one", func(t *testing.T) { test(t, c.Problem, model.Norms{Norm: model.NormOne}, c.DeltaNorm1) })
			t.Run("l2", func(t *testing.T) { test(t, c.Problem, euclidean, c.DeltaL2) })
		})
	}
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
	eachWholeCurve(t, []string{"leader", "one-hop"}, func(t *testing.T, p *model.Problem, norms model.Norms, curve cases.Curve) {
		allowed := 1e-6 * p.TargetNorm(norms.Norm)
		for _, want := range curve[:1] {
			program := wholeP1(t, p, want.Epsilon, norms)
			s, err := backends.Solve(t.Context(), programBackend{true}, &program.Program, programOptions)
			if got := certifiedDelta(t, program, s, err, allowed); math.Abs(got-want.Delta) > allowed {
				t.Errorf("δ(%g) = %g, want %g", want.Epsilon, got, want.Delta)
			}
		}
	})
}

func TestWholeProgramsWarm(t *testing.T) {
	eachWholeCurve(t, []string{"directed", "intel-lab", "ties"}, func(t *testing.T, p *model.Problem, norms model.Norms, curve cases.Curve) {
		allowed, program := 1e-6*p.TargetNorm(norms.Norm), wholeP1(t, p, 0, norms)
		solver := sparseprogram.New(programOptions, true, native.DefaultMaxIterations)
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
	for _, name := range []string{"directed", "ties"} {
		c := cases.Load(t, name)
		norms, want := model.Norms{Norm: model.NormOne}, c.DeltaNorm1[0]
		allowed, program := 1e-4*c.Problem.TargetNorm(norms.Norm), wholeP1(t, c.Problem, want.Epsilon, norms)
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
		certifiedDelta(b, program, s, err, 1e-6*instance.Problem.TargetNorm(norms.Norm))
	}
}

func TestEuclideanP1(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		want := c.DeltaL2[0]
		program := wholeP1(t, c.Problem, want.Epsilon, euclidean)
		s, err := backends.Solve(t.Context(), programBackend{true}, &program.Program, backends.Options{})
		cases.Near(t, "δ", certifiedDelta(t, program, s, err, 1e-6*c.TargetNorm), want.Delta, 2e-6*c.TargetNorm)
	})
}

func solveEuclidean(t *testing.T, program *model.Program) (conic.Solution, model.Certificate) {
	t.Helper()
	s, err := backends.Solve(t.Context(), programBackend{true}, &program.Program, backends.Options{})
	if q := program.Check(s.X, s.Y); err != nil || !q.Within(backends.DefaultTol) {
		t.Fatalf("after %d iterations: quality %+v, error %v", s.Iterations, q, err)
	}
	_, certificate, err := program.Certify(s)
	if err != nil {
		t.Fatal(err)
	}
	return s, certificate
}

// checkEuclideanP2 allows a little more than δ, which may be the least of all.
func checkEuclideanP2(t *testing.T, c *cases.Case, epsilon, delta float64) {
	allowed := 2e-6 * c.TargetNorm
	program, err := c.Problem.P2(delta+allowed/2, euclidean)
	if err != nil {
		t.Fatal(err)
	}
	_, got := solveEuclidean(t, program)
	if got.Epsilon > epsilon+1e-6 || got.Delta > delta+allowed {
		t.Errorf("P2 reaches (%g, %g), but P1 reaches (%g, %g)", got.Epsilon, got.Delta, epsilon, delta)
	}
	_, back := solveEuclidean(t, wholeP1(t, c.Problem, got.Epsilon, euclidean))
	cases.Near(t, "δ at P2's ε", back.Delta, delta, allowed)
}

// checkEuclideanOwnRow spends most of one sensor's ε on a negative self-weight.
func checkEuclideanOwnRow(t *testing.T, c *cases.Case, epsilon, delta float64) {
	program, name := wholeP1(t, c.Problem, epsilon, euclidean), c.Problem.SensorName(0)
	self, err := program.WeightTerms(name, name)
	if err != nil {
		t.Fatal(err)
	}
	program.AddRow(math.Inf(-1), -0.9*epsilon, self...)
	s, got := solveEuclidean(t, program)
	if weight := s.X[self[0].Var] - s.X[self[1].Var]; weight > -0.9*epsilon+1e-6 || got.Delta < delta-2e-6*c.TargetNorm {
		t.Errorf("the weight is %g and δ is %g; without the row δ is %g", weight, got.Delta, delta)
	}
}

func TestEuclideanP2AndOwnRows(t *testing.T) {
	for _, name := range []string{"directed", "intel-lab", "ties"} {
		c := cases.Load(t, name)
		want := c.DeltaL2[0]
		checkEuclideanP2(t, c, want.Epsilon, want.Delta)
		checkEuclideanOwnRow(t, c, want.Epsilon, want.Delta)
	}
}
