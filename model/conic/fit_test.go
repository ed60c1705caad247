package conic

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// diagonal has, at the budget 2, the optimum 1.5 at p = (0.5, −1.5) and
// y = (0.25, −1).
func diagonal() *Fit { return &Fit{Rows: 2, Cols: 2, G: []float64{4, 0, 0, 1}, W: []float64{2, -3}} }

func TestInvalidFitsAndQueries(t *testing.T) {
	for i, err := range []error{
		(&Fit{Cols: -1}).Validate(),
		(&Fit{Rows: 1, Cols: 1, W: []float64{1}}).Validate(),
		(&Fit{Rows: 1, W: []float64{math.NaN()}}).Validate(),
		(&Fit{Rows: 1, Cols: 1, G: []float64{inf}, W: []float64{1}}).Validate(),
		Query{Budget: -1}.Validate(), Query{Budget: inf}.Validate(),
		Query{Price: math.NaN()}.Validate(), Query{Tol: -1}.Validate(),
	} {
		if !errors.Is(err, ErrInvalid) {
			t.Errorf("case %d: %v", i, err)
		}
	}
}

func TestCertify(t *testing.T) {
	for _, c := range []struct {
		s    FitSolution
		want Certificate
		gap  float64
	}{
		{FitSolution{P: []float64{0.5, -1.5}, Y: []float64{0.25, -1}}, Certificate{2, 1.5, 3.5, 1}, 0},
		{FitSolution{P: []float64{0.5, -1.5}, Y: []float64{0.25, -9}}, Certificate{2, 1.5, 3.5, 1}, 0},
		{FitSolution{P: []float64{math.NaN(), 1}, Y: []float64{inf, 1}}, Certificate{Residual: 5}, 5},
		{FitSolution{P: []float64{1}}, Certificate{Residual: 5}, 5},
	} {
		if got := diagonal().Certify(&c.s, 2); got != c.want || got.Gap(Query{Budget: 2}) != c.gap {
			t.Errorf("%+v: got %+v, want %+v", c.s, got, c.want)
		}
	}
}

func TestAnyPairBracketsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func() []float64 { return []float64{rng.NormFloat64(), 2 * rng.NormFloat64()} }
	for q, optimum := range map[Query]float64{
		{Budget: 0}: 5, {Budget: 0.25}: 4, {Budget: 2}: 1.5, {Budget: inf, Price: 2}: 4, {Budget: 1, Price: 0.5}: 3,
	} {
		for range 2000 {
			b := diagonal().Certify(&FitSolution{P: draw(), Y: draw()}, q.Budget)
			if !(b.Norm <= q.Budget && b.Lower(q) <= optimum+1e-14 && optimum-1e-14 <= b.Upper(q)) {
				t.Fatalf("%+v: %+v does not bracket %g", q, b, optimum)
			}
		}
	}
}

func TestFitProgramsHaveTheOptimumOfTheFit(t *testing.T) {
	x := []float64{0.5, 0, 0, 1.5, 0, 0, 0, 1.5}
	var p FitProgram // reused, as a solver reuses it
	for _, c := range []struct {
		state     func()
		y         []float64
		objective float64
	}{
		{func() { p.Set(diagonal(), Query{Budget: 2}) }, []float64{0.25, -1, -1}, 1.5},
		{func() { p.Set(diagonal(), Query{Budget: 2, Price: 0.5}) }, []float64{0.25, -1, -0.5}, 2.5},
	} {
		c.state()
		if q := p.Check(x, c.y); p.Validate() != nil || p.BudgetRow != 2 || !q.Within(0) || q.Objective != c.objective {
			t.Errorf("got %+v, want the optimum %g", q, c.objective)
		}
	}
	var s FitSolution
	p.Read(Solution{X: x, Y: []float64{0.25, -1, -1}}, &s)
	if !slices.Equal(s.P, []float64{0.5, -1.5}) || !slices.Equal(s.Y, []float64{0.25, -1}) {
		t.Errorf("read %+v", s)
	}
	p.Read(Solution{}, &s)
	if !slices.Equal(s.P, []float64{0, 0}) || !slices.Equal(s.Y, []float64{0, 0}) {
		t.Errorf("without vectors, read %+v", s)
	}
}
