package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// LimitRow is a row of a [Program] that states a limit.
type LimitRow struct {
	Row  int
	Name string // such as `the sum of "hall"`
}

func (p *Program) addLimits() {
	if p.problem.limits == nil {
		return
	}
	for i := range p.problem.Sensors() {
		for _, row := range p.problem.rowsOf(i) {
			p.addLimit(row)
		}
	}
	for _, row := range p.problem.limits.shared {
		p.addLimit(row)
	}
}

// addLimit scales the row to coefficients of about 1, since solvers' tolerances are absolute.
func (p *Program) addLimit(row limitRow) {
	var terms, merged []conic.Term
	for _, t := range row.terms {
		terms = p.appendWeight(terms, t.slot, t.coef)
	}
	slices.SortStableFunc(terms, func(a, b conic.Term) int { return a.Var - b.Var })
	largest := 0.0
	for _, t := range terms { // weights that mirror each other have the same variables
		if last := len(merged) - 1; last >= 0 && merged[last].Var == t.Var {
			merged[last].Coef += t.Coef
		} else {
			merged = append(merged, t)
		}
		largest = max(largest, math.Abs(t.Coef))
	}
	scale := vec.UnitScale(largest)
	for at := range merged {
		merged[at].Coef *= scale
	}
	p.LimitRows = append(p.LimitRows, LimitRow{p.AddRow(row.lower*scale, row.upper*scale, merged...), row.name})
}

// mend moves a copy of x onto the limits and, in P1, into the ball.
func (p *Program) mend(x []float64) ([]float64, error) {
	x = slices.Clone(x)
	var rows []int
	for _, limit := range p.LimitRows {
		rows = append(rows, limit.Row)
	}
	if p.isP1 {
		rows = append(rows, p.normRows...)
	}
	if !p.Mend(x, rows) {
		return nil, fmt.Errorf("%w: the solution breaks the problem's limits", ErrInvalid)
	}
	return x, nil
}

// limitedLine is the Lagrangian bound, with multipliers Y on R, μ on the limits' rows and λ ≥ 0
// on the sums of |P|. If g is what the first two pay for a unit of each variable x, then
//
//	‖Y‖·δ ≥ ⟨Y, W⟩ + Σ μ·bound + Σ min (λ − g)·x − ε·Σλ,
//
// in the norm that is dual to R's. Y and λ are changed as little as keeps each minimum finite.
func (p *Program) limitedLine(y []float64) (intercept, slope, size float64) {
	y = slices.Clone(y)
	reduced := make([]float64, len(p.Variables)) // λ − g
	charge := func(row int, multiplier float64) {
		for _, t := range p.Rows[row].Terms {
			reduced[t.Var] -= multiplier * t.Coef
		}
	}
	for _, limit := range p.LimitRows {
		row, multiplier := p.Rows[limit.Row], y[limit.Row]
		if bound := boundFor(multiplier, row.Lower, row.Upper); vec.Finite(bound) {
			intercept += multiplier * bound
			charge(limit.Row, multiplier)
		}
	}
	isWeight := p.weightVariables()
	for row := range p.equations() {
		for _, t := range p.Rows[row].Terms { // a weight of B has this row alone, and the coefficient 1
			if v := p.Variables[t.Var]; isWeight[t.Var] == inB && !vec.Finite(boundFor(reduced[t.Var]-y[row], v.Lower, v.Upper)) {
				y[row] = reduced[t.Var]
			}
		}
		intercept += y[row] * p.Rows[row].Lower
		charge(row, y[row])
	}
	for _, row := range p.normRows {
		slope += max(-y[row], 0)
		charge(row, min(y[row], 0))
	}
	for _, row := range p.normRows {
		lacking := 0.0
		for _, t := range p.Rows[row].Terms {
			if isWeight[t.Var] == inP && p.Variables[t.Var].Upper == inf {
				lacking = max(lacking, -reduced[t.Var])
			}
		}
		slope += lacking
		charge(row, -lacking)
	}
	for j, v := range p.Variables {
		if bound := boundFor(reduced[j], v.Lower, v.Upper); isWeight[j] != 0 && vec.Finite(bound) {
			intercept += reduced[j] * bound
		}
	}
	return intercept, slope, p.dualNorm(y)
}

// boundFor is the bound at which multiplier·x is least.
func boundFor(multiplier, lower, upper float64) float64 {
	if multiplier < 0 {
		return upper
	}
	return lower
}

// The kinds of variables that are weights.
const inB, inP = 1, 2

func (p *Program) weightVariables() []int8 {
	kinds := make([]int8, len(p.Variables))
	for at, v := range p.linkVar {
		if int(p.problem.heard[at]) < p.problem.anchors {
			kinds[v] = inB
		} else {
			kinds[v], kinds[v+1] = inP, inP
		}
	}
	for _, v := range p.selfVar {
		kinds[v], kinds[v+1] = inP, inP
	}
	return kinds
}

// equations counts the rows that state R, which come first.
func (p *Program) equations() int { return len(p.equationAnchors) }

// dualNorm sums the largest multiplier of each row of R, or its 2-norm, or in the 1-norm
// the largest of each column.
func (p *Program) dualNorm(y []float64) (sum float64) {
	byAnchor := make([]float64, p.problem.anchors)
	for i := range p.problem.Sensors() {
		row := y[p.firstEquation[i]:p.firstEquation[i+1]]
		for at, v := range row {
			anchor := p.equationAnchors[p.firstEquation[i]+at]
			byAnchor[anchor] = max(byAnchor[anchor], math.Abs(v))
		}
		if p.norms.Residual == ResidualL2 {
			sum += vec.Norm2(row)
		} else {
			sum += vec.MaxAbs(row)
		}
	}
	if p.norms.Norm == NormOne {
		return vec.Norm1(byAnchor)
	}
	return sum
}
