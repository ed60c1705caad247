package sparseprogram

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// plantedProgram has every kind of bound and one long column. Its optimum is known,
// since the costs are made from multipliers that are complementary to a point.
func plantedProgram(seed uint64, rows int) (p *conic.Program, optimum float64) {
	rng, inf := rand.New(rand.NewPCG(seed, 3)), math.Inf(1)
	around := func(v float64) (lower, upper, multiplier float64) {
		size := rng.Float64()
		kinds := [][3]float64{
			{v, inf, size}, {-inf, v, -size}, {v, v + 1, size}, {v - 1, v, -size},
			{v, v, size - 0.5}, {v - size, v + size, 0}, {-inf, inf, 0}, {v, inf, 0},
		}
		kind := kinds[rng.IntN(len(kinds))]
		return kind[0], kind[1], kind[2]
	}
	p, x := new(conic.Program), make([]float64, 2*rows+8)
	for j := range x {
		x[j] = rng.NormFloat64()
		lower, upper, multiplier := around(x[j])
		p.AddVariable(multiplier, lower, upper)
	}
	for i := range rows {
		terms, activity := []conic.Term{{Var: 0, Coef: 1}}, x[0]
		for _, j := range rng.Perm(8)[:4] {
			term := conic.Term{Var: 1 + 2*i + j, Coef: rng.NormFloat64()}
			terms, activity = append(terms, term), activity+term.Coef*x[term.Var]
		}
		lower, upper, multiplier := around(activity)
		p.AddRow(lower, upper, terms...)
		for _, term := range terms {
			p.Variables[term.Var].Cost += multiplier * term.Coef
		}
	}
	for j, v := range p.Variables {
		optimum += v.Cost * x[j]
	}
	return p, optimum
}

// The active set would cover up for a broken barrier, so this runs the barrier alone.
func TestBarrierAloneFindsAPlantedOptimum(t *testing.T) {
	for seed := range uint64(40) {
		p, want := plantedProgram(seed, 5+5*int(seed))
		s := &solver{limit: 200_000, tol: 1e-8, polishes: true}
		if err := s.Load(t.Context(), p); err != nil {
			t.Fatal(err)
		}
		if err := s.prepare(t.Context()); err != nil {
			t.Fatal(err)
		}
		r := run{solver: s, best: conic.Solution{Status: conic.Stopped}, bestPoint: s.form.newPoint(), bestError: math.Inf(1)}
		r.followPath(t.Context())
		got := p.Check(r.best.X, r.best.Y).Objective
		if r.best.Status != conic.Optimal || r.best.Phases.InteriorPoint > 30 || math.Abs(got-want) > 1e-7*(1+math.Abs(want)) {
			t.Errorf("seed %d: %s after %d steps at %.10g, want %.10g", seed, r.best.Status, r.best.Phases.InteriorPoint, got, want)
		}
	}
}

func TestLargeProgramsEndOnTheirBounds(t *testing.T) {
	p, _ := plantedProgram(1, leastBarrierRows)
	s := solveLarge(t, p)
	if s.Status != conic.Optimal || s.Phases.InteriorPoint == 0 || s.Phases.Total() != s.Iterations || s.Iterations >= coldWait {
		t.Fatalf("%s after %d iterations", s.Status, s.Iterations)
	}
	on, near := 0, 0
	for j, v := range p.Variables {
		if distance := min(math.Abs(s.X[j]-v.Lower), math.Abs(s.X[j]-v.Upper)); distance < 1e-15 {
			on++
		} else if distance < 1e-9 {
			near++
		}
	}
	if near > on/100 {
		t.Errorf("%d variables are on a bound, and %d just off one", on, near)
	}
}

func TestLargeProgramsWithoutAnOptimumGetTheirRays(t *testing.T) {
	for _, want := range []conic.Status{conic.Infeasible, conic.Unbounded} {
		p, _ := plantedProgram(2, leastBarrierRows)
		x, y := p.AddVariable(-1, 0, math.Inf(1)), p.AddVariable(0, 0, math.Inf(1))
		p.AddRow(math.Inf(-1), 1, conic.Term{Var: x, Coef: 1}, conic.Term{Var: y, Coef: -1})
		if want == conic.Infeasible {
			p.AddRow(math.Inf(-1), -1, conic.Term{Var: x, Coef: 1}, conic.Term{Var: y, Coef: 1})
		}
		if s := solveLarge(t, p); s.Status != want {
			t.Errorf("%s after %d iterations, want %s", s.Status, s.Iterations, want)
		}
	}
}

func solveLarge(t *testing.T, p *conic.Program) conic.Solution {
	t.Helper()
	solver := New(backends.Options{Tol: 1e-8}, true, 200_000)
	if err := solver.Load(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	s, err := solver.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return s
}
