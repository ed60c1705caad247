package conic

import (
	"errors"
	"math"
	"strings"
	"testing"
)

// sample minimises x + 2y subject to x + y ≥ 3 and x ≤ 1. The optimum is 5, at
// (1, 2) with the multiplier 2.
func sample() *Program {
	p := new(Program)
	p.AddRow(3, inf, Term{p.AddVariable(1, 0, 1), 1}, Term{p.AddVariable(2, 0, inf), 1})
	return p
}

func TestValidateNamesTheFault(t *testing.T) {
	for want, spoil := range map[string]func(*Program){
		"variable 1 has the cost NaN":   func(p *Program) { p.Variables[1].Cost = math.NaN() },
		"variable 0 has the cost 1e+20": func(p *Program) { p.Variables[0].Cost = Huge },
		"[+Inf, 1]":                     func(p *Program) { p.Variables[0].Lower = inf },
		"[3, NaN]":                      func(p *Program) { p.Rows[0].Upper = math.NaN() },
		"variable 2 of 2":               func(p *Program) { p.Rows[0].Terms[0].Var = 2 },
		"variable -1 of 2":              func(p *Program) { p.Rows[0].Terms[0].Var = -1 },
		"variable 1 twice":              func(p *Program) { p.Rows[0].Terms[0].Var = 1 },
		"coefficient +Inf":              func(p *Program) { p.Rows[0].Terms[0].Coef = inf },
	} {
		p := sample()
		spoil(p)
		if err := p.Validate(); !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	crossing := sample()
	crossing.AddRow(2, 1, Term{0, 1})
	if err := crossing.Validate(); err != nil {
		t.Errorf("crossing bounds: %v", err)
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		x, y []float64
		want Quality
	}{
		{[]float64{1, 2}, []float64{2}, Quality{Objective: 5, Dual: 5}},
		{[]float64{1, 3}, []float64{2}, Quality{Objective: 7, Dual: 5, Gap: 0.25}},
		{[]float64{1, 1}, []float64{1}, Quality{Objective: 3, Dual: 3, PrimalError: 0.5}},
		{[]float64{1, 3}, []float64{3}, Quality{Objective: 7, Dual: 7, DualError: 0.25}},
	} {
		got := sample().Check(c.x, c.y)
		if got != c.want || got.Within(0.1) != (c.want.Objective == 5) {
			t.Errorf("x %v, y %v: got %+v, want %+v", c.x, c.y, got, c.want)
		}
	}
	nan := math.NaN()
	for _, pair := range [][2][]float64{{nil, {2}}, {{1, 2}, nil}, {{nan, 2}, {2}}, {{1, 2}, {nan}}, {{1, inf}, {2}}, {{1, 2}, {inf}}} {
		if sample().Check(pair[0], pair[1]).Within(1e9) {
			t.Errorf("accepted %v", pair)
		}
	}
}

func TestAddRowCopiesItsTerms(t *testing.T) {
	var p Program
	term := make([]Term, 1)
	for i := range 1000 {
		term[0].Var = i
		row := p.AddRow(0, 0, term...)
		p.Rows[row/2].Terms = append(p.Rows[row/2].Terms, Term{Var: -1})
	}
	for i, row := range p.Rows {
		if row.Terms[0].Var != i {
			t.Fatalf("row %d is %v", i, row.Terms)
		}
	}
}
