package front_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
	"github.com/hdc/hdc/testdata/cases"
)

// spoiled is the simplex with its answers tampered with.
type spoiled struct {
	simplex.Backend
	backends.FitSolver
	spoil func(*conic.FitSolution) error
}

func (s spoiled) NewFitSolver(ctx context.Context) (_ backends.FitSolver, err error) {
	s.FitSolver, err = s.Backend.NewFitSolver(ctx)
	return s, err
}

func (s spoiled) Solve(ctx context.Context, q conic.Query, out *conic.FitSolution) error {
	return errors.Join(s.FitSolver.Solve(ctx, q, out), s.spoil(out))
}

func TestWrongAnswersAreNeverCertified(t *testing.T) {
	c := cases.Load(t, "planted")
	for name, spoil := range map[string]func(*conic.FitSolution) error{
		"no weights":     func(s *conic.FitSolution) error { clear(s.P); return nil },
		"NaN":            func(s *conic.FitSolution) error { s.P[0] = math.NaN(); return nil },
		"over budget":    func(s *conic.FitSolution) error { s.P[0] += 5; return nil },
		"no multipliers": func(s *conic.FitSolution) error { s.Y = nil; return nil },
	} {
		t.Run(name, func(t *testing.T) {
			opts := front.Options{Backend: spoiled{spoil: spoil}}
			for _, goal := range []front.Goal{front.Epsilon(0.5), {}, front.MaxResidual(0.3), front.MaxCost(0.7)} {
				design, err := front.Solve(t.Context(), c.Problem, goal, opts)
				if !errors.Is(err, front.ErrUncertified) || design.Status != front.Uncertified || !(design.Epsilon < 1) {
					t.Fatalf("%s: %v", goal, err)
				}
			}
			curve, err := front.Trace(t.Context(), c.Problem, opts)
			if !errors.Is(err, front.ErrUncertified) {
				t.Fatalf("tracing: %v", err)
			}
			wantBracket(t, c, curve)
		})
	}
}

// Multipliers that are a little too small leave a known gap, which the tolerance
// must cover.
func TestSlightlyWrongAnswersNeedATolerance(t *testing.T) {
	c := cases.Load(t, "planted")
	backend := spoiled{spoil: func(s *conic.FitSolution) error {
		floats.Scale(1-1e-4, s.Y)
		return nil
	}}
	gap := solve(t, c.Problem, front.Epsilon(0.5), front.Options{Backend: backend, Tol: 1e-3}).Gap
	if gap <= 1e-6*c.TargetNorm {
		t.Fatalf("the gap is only %g", gap)
	}
	for factor, want := range map[float64]front.Status{0.9: front.Uncertified, 1.1: front.Optimal} {
		design, err := front.Solve(t.Context(), c.Problem, front.Epsilon(0.5), front.Options{Backend: backend, Tol: factor * gap / c.TargetNorm})
		if design == nil || design.Status != want {
			t.Errorf("with %g times the gap allowed: %v, want %s", factor, err, want)
		}
	}
}

// wantBracket checks that the true front lies within the gap below the curve.
func wantBracket(t *testing.T, c *cases.Case, curve *front.Curve) {
	t.Helper()
	for _, want := range c.Delta {
		if over := interpolate(curve, want.Epsilon) - want.Delta; over < -1e-9 || over > curve.Gap+1e-9 {
			t.Errorf("at ε = %g the curve is %g above the front, with a gap of %g", want.Epsilon, over, curve.Gap)
		}
	}
}

func TestBackendFailureIsAnError(t *testing.T) {
	broken := errors.New("broken")
	opts := front.Options{Backend: spoiled{spoil: func(*conic.FitSolution) error { return broken }}}
	for _, goal := range []front.Goal{front.Epsilon(0.5), {}} {
		if design, err := front.Solve(t.Context(), cases.Load(t, "planted").Problem, goal, opts); design != nil || !errors.Is(err, broken) {
			t.Errorf("%s: %v", goal, err)
		}
	}
}

func TestStoppingKeepsAFeasibleResult(t *testing.T) {
	c := cases.Load(t, "planted")
	stoppingAfter := func(solves int) (context.Context, front.Options) {
		ctx, cancel := context.WithCancel(t.Context())
		t.Cleanup(cancel)
		return ctx, front.Options{Threads: 1, Backend: spoiled{spoil: func(*conic.FitSolution) error {
			if solves--; solves <= 0 {
				cancel()
			}
			return nil
		}}}
	}
	for _, solves := range []int{1, 10} {
		for _, goal := range []front.Goal{front.Epsilon(0.5), {}, front.Exact(), front.MaxResidual(0.2)} {
			ctx, opts := stoppingAfter(solves)
			design, err := front.Solve(ctx, c.Problem, goal, opts)
			if !errors.Is(err, context.Canceled) || design.Status != front.Stopped {
				t.Fatalf("%s: %v", goal, err)
			}
			measured, _ := c.Problem.Measure(t.Context(), design.Weights, model.Norms{})
			cases.Near(t, "δ", design.Delta, measured.Delta, 1e-12)
			if !(design.Epsilon < 1) || design.Delta-design.LowerBound > design.Gap {
				t.Errorf("%s: %+v with a gap of %g", goal, design.Certificate, design.Gap)
			}
		}
		ctx, opts := stoppingAfter(solves)
		curve, err := front.Trace(ctx, c.Problem, opts)
		if !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
		wantBracket(t, c, curve)
	}
}

func TestLimitingSensorsAreNamed(t *testing.T) {
	var b model.Builder
	b.Anchors("a").Sensor("near", 2).Sensor("far", 1).Sensor("alone", 0.25).Link("a", "near").Link("near", "far")
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	for epsilon, want := range map[float64]int{0.1: 1, 0.6: 2} {
		if got := solve(t, problem, front.Epsilon(epsilon), front.Options{}).Limiting; !slices.Equal(got, []int{want}) {
			t.Errorf("at ε = %g the limit is %v, want %d", epsilon, got, want)
		}
	}
	if got := trace(t, problem, front.Options{}).Limiting; !slices.Equal(got, []int{2, 1}) {
		t.Errorf("the front is held by %v", got)
	}
	_, err = front.Solve(t.Context(), problem, front.Exact(), front.Options{})
	if unreachable, ok := errors.AsType[*front.UnreachableError](err); !ok || !slices.Equal(unreachable.Sensors, []string{"alone"}) {
		t.Errorf("an exact design: %v", err)
	}
}

func TestZeroTargetIsExactAtOnce(t *testing.T) {
	problem := cases.Disguised(t, 0, 0, false)
	if curve := trace(t, problem, front.Options{}); len(curve.Points) != 1 || curve.EpsilonExact != 0 {
		t.Errorf("%+v", curve)
	}
	for _, goal := range []front.Goal{{}, front.Exact(), front.MaxCost(1), front.MaxResidual(1), front.Epsilon(0.5)} {
		if design := solve(t, problem, goal, front.Options{}); design.Performance != (model.Performance{Gain: 1}) {
			t.Errorf("%s: %+v", goal, design.Performance)
		}
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	problem := cases.Random(t, 0)
	for _, goal := range []front.Goal{front.Epsilon(1), front.Epsilon(math.NaN()), front.MaxCost(-1), front.MaxResidual(math.Inf(1))} {
		if _, err := front.Solve(t.Context(), problem, goal, front.Options{}); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%s: %v", goal, err)
		}
	}
	_, noProblem := front.Trace(t.Context(), nil, front.Options{})
	_, badTol := front.Trace(t.Context(), problem, front.Options{Tol: math.NaN()})
	_, onePoint := front.Sample(t.Context(), problem, 1, front.Options{})
	for _, err := range []error{noProblem, badTol, onePoint} {
		if !errors.Is(err, model.ErrInvalid) {
			t.Errorf("got %v", err)
		}
	}
}
