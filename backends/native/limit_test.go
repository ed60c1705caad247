package native_test

import (
	"errors"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

func generated(t testing.TB, spec bench.Spec) *model.Problem {
	t.Helper()
	instance, err := bench.Generate(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return instance.Problem
}

// Every limit up to the iterations needed is tried, so it falls in each part of the polish.
func TestFitStopsAtTheIterationLimit(t *testing.T) {
	q := conic.Query{Budget: 0.95, Tol: 1e-9, LeastNorm: true}
	solve := func(f *conic.Fit, limit int) conic.FitSolution {
		solver, err := backends.NewFitSolver(t.Context(), native.Backend{MaxIterations: limit})
		out := make([]conic.FitSolution, 1)
		if err != nil || backends.SolveBatch(t.Context(), solver, []conic.Fit{*f}, q, out) != nil {
			t.Fatalf("a limit of %d is an error", limit)
		}
		return out[0]
	}
	for seed, kind := range hardKinds {
		f := hardFit(seed, kind.entry)
		f.Euclidean = seed%2 == 1
		full := solve(&f, 0)
		for limit := 1; limit <= full.Iterations; limit++ {
			if got := solve(&f, limit); got.Iterations > limit {
				t.Fatalf("%s: %d iterations under a limit of %d", kind.name, got.Iterations, limit)
			}
		}
		if got := solve(&f, full.Iterations); !(f.Certify(&got, q.Budget).Gap(q) <= q.Tol) {
			t.Errorf("%s: a limit of the %d iterations needed leaves a gap", kind.name, full.Iterations)
		}
	}
}

func TestProgramStopsAtTheIterationLimit(t *testing.T) {
	program, err := generated(t, bench.Spec{Family: "field", Sensors: 12, Anchors: 3, Degree: 5}).P1(0.9, model.Norms{Norm: model.NormOne})
	if err != nil {
		t.Fatal(err)
	}
	full, err := backends.Solve(t.Context(), native.Backend{}, &program.Program, backends.Options{})
	if err != nil || full.Status != conic.Optimal {
		t.Fatalf("with no limit: %s, %v", full.Status, err)
	}
	for _, limit := range []int{1, 10, full.Iterations / 2, full.Iterations - 3} {
		solver, err := native.Backend{MaxIterations: limit}.NewSolver(t.Context(), backends.Options{})
		if err != nil || solver.Load(t.Context(), &program.Program) != nil {
			t.Fatalf("a limit of %d is an error", limit)
		}
		got, err := solver.Solve(t.Context())
		if err != nil || got.Status != conic.Stopped || got.Iterations != limit || got.X == nil {
			t.Errorf("under a limit of %d: %s after %d iterations, %v", limit, got.Status, got.Iterations, err)
		}
	}
}

func TestDesignCutShortIsUncertified(t *testing.T) {
	problem := generated(t, bench.Spec{Family: "planted", Sensors: 40, Anchors: 8})
	for _, norms := range []model.Norms{{}, {Residual: model.ResidualL2}, {Norm: model.NormOne}} {
		opts := front.Options{Backend: native.Backend{MaxIterations: 2}, Norms: norms}
		design, err := front.Solve(t.Context(), problem, front.Epsilon(0.9), opts)
		if !errors.Is(err, front.ErrUncertified) || design == nil || design.Status != front.Uncertified || design.Epsilon > 0.9 {
			t.Errorf("%+v: got %+v, %v", norms, design, err)
		}
	}
}

func TestNegativeIterationLimitIsRefused(t *testing.T) {
	backend := native.Backend{MaxIterations: -1}
	_, programErr := backend.NewSolver(t.Context(), backends.Options{})
	_, fitErr := backend.NewFitSolver(t.Context())
	if !errors.Is(programErr, conic.ErrInvalid) || !errors.Is(fitErr, conic.ErrInvalid) {
		t.Errorf("got %v and %v", programErr, fitErr)
	}
}
