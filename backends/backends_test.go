package backends_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// scripted gives one fixed answer and records what it is asked.
type scripted struct {
	info         backends.Info
	answer       conic.Solution
	startErr     error
	loads, close int
	bounds       []float64
}

func answering(answer conic.Solution) *scripted {
	return &scripted{info: backends.Info{Name: "scripted", Capabilities: backends.Programs}, answer: answer}
}

func (s *scripted) Info() backends.Info { return s.info }

func (s *scripted) NewSolver(context.Context, backends.Options) (backends.Solver, error) {
	return s, s.startErr
}

func (s *scripted) Load(_ context.Context, p *conic.Program) error {
	s.loads++
	return p.Validate()
}

func (s *scripted) SetRowBounds(_ int, _, upper float64) error {
	s.bounds = append(s.bounds, upper)
	return nil
}

func (s *scripted) Solve(ctx context.Context) (conic.Solution, error) { return s.answer, ctx.Err() }

func (s *scripted) Close() error {
	s.close++
	return nil
}

func named(name string, c backends.Capabilities) *scripted {
	return &scripted{info: backends.Info{Name: name, Capabilities: c}}
}

// The registry is global, so these are registered once however often tests run.
var (
	fitsOnly, general = named("z-fits", backends.Fits), named("a-general", backends.Programs)
	errRegister       = errors.Join(backends.Register(fitsOnly), backends.Register(general))
)

func TestRegistry(t *testing.T) {
	if b, err := backends.Lookup("z-fits"); errRegister != nil || err != nil || b != fitsOnly {
		t.Fatalf("Register gave %v; Lookup gave %v, %v", errRegister, b, err)
	}
	if all := backends.All(); all[0] != general || all[len(all)-1] != fitsOnly {
		t.Errorf("All is not sorted by name: %v", all)
	}
	if _, err := backends.Lookup("absent"); !errors.Is(err, backends.ErrUnknown) || !strings.Contains(err.Error(), "z-fits") {
		t.Errorf("an unknown name gave %v", err)
	}
	for _, b := range []backends.Backend{nil, named("", 0), named("auto", 0), named("a:b", 0), named("z-fits", 0)} {
		if backends.Register(b) == nil {
			t.Errorf("registered %v", b)
		}
	}
}

func TestCapabilities(t *testing.T) {
	if got := (backends.Programs | backends.WarmStart).String(); got != "fits, programs, warm-start, limits" {
		t.Errorf("got %q", got)
	}
	if err := backends.Require(general, backends.Fits, "fits"); err != nil {
		t.Error(err)
	}
	err := backends.Require(fitsOnly, backends.Programs, "this job")
	if !errors.Is(err, backends.ErrUnsupported) || !strings.Contains(err.Error(), "a-general") {
		t.Errorf("got %v", err)
	}
	if err := backends.CheckAvailable(t.Context(), &scripted{startErr: backends.ErrUnavailable}); !errors.Is(err, backends.ErrUnavailable) {
		t.Errorf("CheckAvailable gave %v", err)
	}
}

func TestSolveTakesNothingOnTrust(t *testing.T) {
	var p conic.Program // minimise x subject to x ≥ 2
	p.AddRow(2, math.Inf(1), conic.Term{Var: p.AddVariable(1, 0, math.Inf(1)), Coef: 1})
	claim := func(x, y float64) conic.Solution {
		return conic.Solution{Status: conic.Optimal, X: []float64{x}, Y: []float64{y}}
	}
	for name, c := range map[string]struct {
		answer conic.Solution
		status conic.Status
		err    error
	}{
		"honest":          {claim(2, 1), conic.Optimal, nil},
		"infeasible x":    {claim(1, 0.5), conic.Stopped, backends.ErrNotOptimal},
		"infeasible y":    {claim(4, 2), conic.Stopped, backends.ErrNotOptimal},
		"gap":             {claim(3, 1), conic.Stopped, backends.ErrNotOptimal},
		"NaN":             {claim(math.NaN(), 1), conic.Stopped, backends.ErrNotOptimal},
		"no vectors":      {conic.Solution{Status: conic.Optimal}, conic.Stopped, backends.ErrNotOptimal},
		"another verdict": {conic.Solution{Status: conic.Unbounded}, conic.Unbounded, backends.ErrNotOptimal},
	} {
		b := answering(c.answer)
		got, err := backends.Solve(t.Context(), b, &p, backends.Options{})
		if got.Status != c.status || !errors.Is(err, c.err) || b.close != 1 {
			t.Errorf("%s: status %s, error %v, closed %d times", name, got.Status, err, b.close)
		}
	}
	if _, err := backends.Solve(t.Context(), general, nil, backends.Options{}); !errors.Is(err, conic.ErrInvalid) {
		t.Errorf("a nil program gave %v", err)
	}
}

func TestLoweredFitIsScaledAndWarm(t *testing.T) {
	b := answering(conic.Solution{Status: conic.Optimal, X: []float64{0, 0.5, 0, 0}, Y: []float64{-1}})
	s, err := backends.NewFitSolver(t.Context(), b)
	if err != nil {
		t.Fatal(err)
	}
	var got conic.FitSolution
	if err := s.Solve(t.Context(), conic.Query{}, &got); !errors.Is(err, conic.ErrInvalid) {
		t.Errorf("solving before loading gave %v", err)
	}
	// Scaled, G and w are ±1, and a unit of weight stands for 4.
	err = errors.Join(s.Load(&conic.Fit{Rows: 1, Cols: 1, G: []float64{2}, W: []float64{-8}}),
		s.Solve(t.Context(), conic.Query{Budget: 1}, &got), s.Solve(t.Context(), conic.Query{Budget: 2}, &got))
	if err != nil || got.P[0] != -2 || got.Y[0] != -1 || b.loads != 1 || !slices.Equal(b.bounds, []float64{0.5}) {
		t.Errorf("answer %+v, error %v, %d loads, bounds %v", got, err, b.loads, b.bounds)
	}
	if err := s.Solve(t.Context(), conic.Query{Budget: 2, Price: 1}, &got); err != nil || b.loads != 2 {
		t.Errorf("a new price gave the error %v and %d loads", err, b.loads)
	}
}

func TestLoweredKeepsTheLeastNormOfAFlatOptimum(t *testing.T) {
	// |p − 1| + |p − 1.5| is least on [1, 1.5].
	b := &pricing{scripted: *answering(conic.Solution{})}
	s, err := backends.NewFitSolver(t.Context(), b)
	if err != nil {
		t.Fatal(err)
	}
	var got conic.FitSolution
	err = errors.Join(s.Load(&conic.Fit{Rows: 2, Cols: 1, G: []float64{1, 1}, W: []float64{1, 1.5}}),
		s.Solve(t.Context(), conic.Query{Budget: 5, LeastNorm: true}, &got))
	if err != nil || got.P[0] != 1 || !slices.Equal(got.Y, []float64{-1, 1}) {
		t.Errorf("answer %+v, error %v", got, err)
	}
}

// pricing answers that one fit, with its largest optimum when weight is free.
type pricing struct{ scripted }

func (s *pricing) NewSolver(context.Context, backends.Options) (backends.Solver, error) {
	return s, nil
}

func (s *pricing) Load(_ context.Context, p *conic.Program) error {
	price := p.Variables[0].Cost
	s.answer = conic.Solution{Status: conic.Optimal, X: []float64{1, 0}, Y: []float64{price - 1, 1}}
	if price == 0 {
		s.answer.X[0] = 1.5
	}
	return nil
}
