package sparseprogram_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/backendtest"
	"github.com/hdc/hdc/backends/native/internal/sparseprogram"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
	"github.com/hdc/hdc/testdata/cases"
)

// backend offers the solver alone, so that fits reach it as programs.
type backend struct{ polish bool }

func (backend) Info() backends.Info {
	return backends.Info{Name: "general", Summary: "ADMM", Capabilities: backends.Programs | backends.WarmStart | backends.Cones}
}

func (b backend) NewSolver(_ context.Context, opts backends.Options) (backends.Solver, error) {
	return sparseprogram.New(opts, b.polish, 200_000), nil
}

func TestConformance(t *testing.T) { backendtest.Run(t, backend{polish: true}) }

var inf = math.Inf(1)

// strip minimises −x − y over x, y ≥ 0 with x − 100y ≤ 1 and 2x − 200y ≥ least.
func strip(least float64) *conic.Program {
	p := new(conic.Program)
	x, y := p.AddVariable(-1, 0, inf), p.AddVariable(-1, 0, inf)
	p.AddRow(-inf, 1, conic.Term{Var: x, Coef: 1}, conic.Term{Var: y, Coef: -100})
	p.AddRow(least, inf, conic.Term{Var: x, Coef: 2}, conic.Term{Var: y, Coef: -200})
	return p
}

func TestRaysAreInTheProgramsUnits(t *testing.T) {
	for _, b := range []backend{{true}, {false}} {
		s, _ := backends.Solve(t.Context(), b, strip(0), backends.Options{})
		if s.Status != conic.Unbounded || s.X[1] <= 0 || math.Abs(s.X[0]/s.X[1]-100) > 1e-6 {
			t.Errorf("%+v: got %+v, want the direction (100, 1)", b, s)
		}
		// That direction remains, but no point does.
		s, _ = backends.Solve(t.Context(), b, strip(3), backends.Options{})
		if s.Status != conic.Infeasible || s.Y[1] <= 0 || math.Abs(s.Y[0]/s.Y[1]+2) > 1e-6 {
			t.Errorf("%+v: got %+v, want the Farkas ray (−2, 1)", b, s)
		}
	}
}

func TestAnUnreachableToleranceStopsWithTheBestPoint(t *testing.T) {
	p := new(conic.Program)
	for j := range 6 {
		p.AddVariable(math.Sin(float64(j+1)), -inf, inf)
	}
	for i := range 6 {
		var terms []conic.Term
		for j := range 6 {
			terms = append(terms, conic.Term{Var: j, Coef: math.Cos(float64((i + 1) * j))})
		}
		p.AddRow(float64(i)/7, float64(i)/7, terms...)
	}
	s, err := backends.Solve(t.Context(), backend{true}, p, backends.Options{Tol: 1e-30})
	if q := p.Check(s.X, s.Y); !errors.Is(err, backends.ErrNotOptimal) || s.Status != conic.Stopped || !q.Within(1e-12) {
		t.Errorf("status %s, error %v, quality %+v", s.Status, err, q)
	}
}

// countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestASolveResumesAfterCancellationAtAnyStage(t *testing.T) {
	p, err := cases.Load(t, "ties").Problem.P1(0.8, model.Norms{Norm: model.NormOne})
	if err != nil {
		t.Fatal(err)
	}
	kept := 0
	for polls := 1; ; polls *= 2 {
		solver := sparseprogram.New(backends.Options{}, true, 200_000)
		if err := solver.Load(t.Context(), &p.Program); err != nil {
			t.Fatal(err)
		}
		s, err := solver.Solve(&countdown{t.Context(), polls})
		if err == nil {
			break
		}
		if !errors.Is(err, context.Canceled) || s.Status != conic.Stopped {
			t.Fatalf("after %d polls: status %s, error %v", polls, s.Status, err)
		}
		if s.Iterations > 0 && len(s.X) == len(p.Variables) {
			kept++
		}
		s, err = solver.Solve(t.Context())
		if err != nil || !p.Check(s.X, s.Y).Within(backends.DefaultTol) {
			t.Fatalf("resumed after %d polls: status %s, error %v", polls, s.Status, err)
		}
	}
	if kept == 0 {
		t.Error("no cancelled solve gave its best point")
	}
}
