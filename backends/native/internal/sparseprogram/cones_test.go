package sparseprogram_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// planted is a program in the making, with a point x and reduced costs z that
// are complementary, and a direction that its bounds and cones allow.
type planted struct {
	conic.Program
	rng       *rand.Rand
	x, z, ray []float64
}

// addCone puts x and z on the surface, or one inside and one at the apex.
func (p *planted) addCone(size int) {
	p.AddCone(0, size)
	tail := p.normal(size)
	place := func(v []float64, head, along float64) []float64 {
		v = append(v, head*vec.Norm2(tail))
		for _, t := range tail {
			v = append(v, along*t)
		}
		return v
	}
	k := [...][4]float64{{1, 1, 2, -2}, {3, 3, 1, -1}, {2, 1, 0, 0}, {0, 0, 2, 1}, {1, 1, 0, 0}}[p.rng.IntN(5)]
	p.x, p.z = place(p.x, k[0], k[1]), place(p.z, k[2], k[3])
	tail = p.normal(size)
	p.ray = place(p.ray, 1.5, 1)
}

func (p *planted) addNonnegative() {
	p.AddVariable(0, 0, inf)
	v := p.rng.NormFloat64()
	p.x, p.z, p.ray = append(p.x, max(v, 0)), append(p.z, max(-v, 0)), append(p.ray, p.rng.Float64())
}

func (p *planted) normal(n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = p.rng.NormFloat64()
	}
	return v
}

// addRow adds lower ≤ aᵀx ≤ upper, scaled by up to two decades.
func (p *planted) addRow(a []float64, lower, upper float64) {
	unit, terms := math.Pow(10, 4*p.rng.Float64()-2), []conic.Term(nil)
	for j, coef := range a {
		terms = append(terms, conic.Term{Var: j, Coef: coef * unit})
	}
	p.AddRow(lower*unit, upper*unit, terms...)
}

// randomCones returns a program of the given status, and its optimum if it has one.
func randomCones(seed uint64, status conic.Status) (*conic.Program, float64) {
	p := &planted{rng: rand.New(rand.NewPCG(seed, 4))}
	for range 1 + p.rng.IntN(4) {
		p.addCone(1 + p.rng.IntN(6))
	}
	for range p.rng.IntN(6) {
		p.addNonnegative()
	}
	n := len(p.x)
	cost, dual := p.z, make([]float64, n) // dual is Aᵀy
	across := func(a []float64) { vec.AddScaled(a, -vec.Dot(a, p.ray)/vec.Dot(p.ray, p.ray), p.ray) }
	for range 1 + p.rng.IntN(n) {
		a, y, upper := p.normal(n), p.rng.NormFloat64(), 0.0
		for range n {
			a[p.rng.IntN(n)] = 0
		}
		if status == conic.Unbounded {
			across(a)
		}
		if y > 0.3 {
			upper = inf
		}
		p.addRow(a, vec.Dot(a, p.x), vec.Dot(a, p.x)+upper)
		vec.AddScaled(dual, y, a)
	}
	vec.AddScaled(cost, 1, dual)
	switch status {
	case conic.Infeasible: // the rows imply costᵀx ≥ the optimum
		p.addRow(cost, -inf, vec.Dot(cost, p.x)-0.1-p.rng.Float64())
	case conic.Unbounded:
		across(cost)
		vec.AddScaled(cost, -0.1, p.ray)
	}
	for j, c := range cost {
		p.Variables[j].Cost = c
	}
	return &p.Program, vec.Dot(cost, p.x)
}

func TestRandomConesGetTheirPlantedAnswers(t *testing.T) {
	for _, status := range []conic.Status{conic.Optimal, conic.Infeasible, conic.Unbounded} {
		for seed := range uint64(100) {
			p, want := randomCones(seed, status)
			s, _ := backends.Solve(t.Context(), backend{true}, p, backends.Options{})
			if got := p.Check(s.X, s.Y).Objective; s.Status != status {
				t.Errorf("seed %d: %s after %d iterations, want %s", seed, s.Status, s.Iterations, status)
			} else if status == conic.Optimal && math.Abs(got-want) > 1e-5*(1+math.Abs(want)) {
				t.Errorf("seed %d: the optimum is %g, want %g", seed, got, want)
			}
		}
	}
}

// The point of the orthant nearest to w is max(w, 0).
func TestALongCone(t *testing.T) {
	p, want := new(conic.Program), 0.0
	for i, r := range p.AddCone(1, 2000).Tail {
		w := math.Sin(float64(i))
		p.AddRow(w, w, conic.Term{Var: r, Coef: 1}, conic.Term{Var: p.AddVariable(0, 0, inf), Coef: 1})
		want = math.Hypot(want, min(w, 0))
	}
	s, err := backends.Solve(t.Context(), backend{true}, p, backends.Options{Tol: 1e-10})
	if err != nil || math.Abs(s.X[0]/want-1) > 1e-8 {
		t.Errorf("the distance is %g, want %g; error %v", p.Check(s.X, s.Y).Objective, want, err)
	}
}
