//go:build clp && cgo

package clp

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// covering has short random rows, whose normal equations fill in, and last a long
// row, the sum of all variables, which sends it to the barrier.
func covering(variables, rows int, cost float64) (p *conic.Program, sum int) {
	rng := rand.New(rand.NewPCG(1, 1))
	p = new(conic.Program)
	var all []conic.Term
	for range variables {
		all = append(all, conic.Term{Var: p.AddVariable(cost*(1+rng.Float64()), 0, math.Inf(1)), Coef: 1})
	}
	const length = 6
	part := variables / length
	for range rows {
		var terms []conic.Term
		for k := range length {
			terms = append(terms, conic.Term{Var: k*part + rng.IntN(part), Coef: 1 + rng.Float64()})
		}
		p.AddRow(1, math.Inf(1), terms...)
	}
	return p, p.AddRow(0, math.Inf(1), all...)
}

func TestVerdictsAfterTheBarrier(t *testing.T) {
	for _, c := range []struct {
		cost, upper float64
		want        conic.Status
	}{
		{1, 1e4, conic.Optimal}, {1, 0.1, conic.Infeasible}, {-1, 2, conic.Infeasible}, {-1, math.Inf(1), conic.Unbounded},
	} {
		p, sum := covering(1500, 350, c.cost)
		p.Rows[sum].Upper = c.upper
		p.Rows[0].Lower = math.Inf(-1) // a row without bounds
		if got, err := backends.Solve(t.Context(), Backend{}, p, backends.Options{}); got.Status != c.want {
			t.Errorf("%+v: status %s, error %v", c, got.Status, err)
		}
	}
}

func TestSolverOutlivesAnAbandonedRun(t *testing.T) {
	p, _ := covering(1500, 600, 1)
	s := &solver{tol: backends.DefaultTol}
	defer s.Close()
	if err := s.Load(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	cut := conic.Solution{X: make([]float64, len(p.Variables)), Y: make([]float64, len(p.Rows))}
	if err := s.runUntilDone(ctx, 0, presolve, true, s.tol, &cut); err != nil {
		t.Fatal(err)
	}
	if s.handle != nil {
		t.Skip("CLP stopped before it could be abandoned")
	}
	if cut.Status != conic.Stopped || cut.X != nil {
		t.Errorf("the abandoned run has the status %s and %d values", cut.Status, len(cut.X))
	}
	p.Rows[0].Lower = 5
	if err := s.SetRowBounds(0, 5, math.Inf(1)); err != nil {
		t.Fatal(err)
	}
	got, err := s.Solve(t.Context())
	want, wantErr := backends.Solve(t.Context(), Backend{}, p, backends.Options{})
	if err != nil || wantErr != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the next solve (%s, %v) differs from a new solver's (%v)", got.Status, err, wantErr)
	}
}
