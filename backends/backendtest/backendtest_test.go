package backendtest

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// idler accepts anything and calls zero optimal.
type idler struct{ variables, rows int }

func (*idler) Info() backends.Info {
	return backends.Info{Name: "idler", Summary: "does nothing", Capabilities: backends.Programs}
}

func (*idler) NewSolver(context.Context, backends.Options) (backends.Solver, error) {
	return new(idler), nil
}

func (s *idler) Load(_ context.Context, p *conic.Program) error {
	if p != nil {
		s.variables, s.rows = len(p.Variables), len(p.Rows)
	}
	return nil
}

func (s *idler) Solve(context.Context) (conic.Solution, error) {
	return conic.Solution{Status: conic.Optimal, X: make([]float64, s.variables), Y: make([]float64, s.rows)}, nil
}

func (*idler) SetRowBounds(int, float64, float64) error { return nil }
func (*idler) Close() error                             { return nil }

func TestOnlyTrivialChecksPassAnIdler(t *testing.T) {
	var passed []string
	for _, c := range checksFor(backends.Programs) {
		if c.run(t.Context(), new(idler)) == nil {
			passed = append(passed, c.name)
		}
	}
	const want = "info, programs/empty, programs/no variables, fits/zero target, fits/no rows, fits/empty"
	if got := strings.Join(passed, ", "); got != want {
		t.Errorf("passed: %s\nwant: %s", got, want)
	}
}

func TestCertifiedRefusesNearMisses(t *testing.T) {
	f, q := fitOf([]float64{2}, 1, 1), conic.Query{Budget: 1}
	for _, c := range []struct {
		p, y float64
		good bool
	}{{1, 1, true}, {1 - 1e-5, 1, false}, {1, 1 - 1e-5, false}, {math.NaN(), 1, false}} {
		if _, err := certified(&f, q, conic.FitSolution{P: []float64{c.p}, Y: []float64{c.y}}); (err == nil) != c.good {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
