package model

import (
	"cmp"
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/contraction"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// Program is P1 or P2 as one program in all of B and P. Add variables and rows
// to it freely, solve it with backends.Solve, and read the result with
// [Program.Certify].
type Program struct {
	conic.Program
	// Unit is the size of 1 in the program's B, R and δ. It is 1, or a power of
	// two where W is too large or too small for solvers' tolerances.
	Unit float64
	// BoundRows are the rows whose upper bound is ε in P1, or δ/Unit in P2.
	// To re-solve at another bound, move them all, both here and in the solver.
	BoundRows []int

	problem *Problem
	norms   Norms
	isP1    bool
	ownRows int // in P1, those that shrinking P can mend
	// The first variable of each link's weight and of each self-weight. A weight
	// in B is one free variable; one in P is x[v] − x[v+1], both at least 0.
	linkVar, selfVar []int
}

var inf = math.Inf(1)

// ValidateEpsilon reports an ε outside [0, 1).
//
// Deprecated: Pass ε to [Problem.P1] or to package front, which check it and return
// the same error.
func ValidateEpsilon(epsilon float64) error { return contraction.Check(epsilon, ErrInvalid) }

// P1 states "minimise ‖R‖ subject to ‖P‖ ≤ epsilon". The objective is δ/Unit.
func (p *Problem) P1(epsilon float64, n Norms) (*Program, error) {
	if err := cmp.Or(p.Validate(), contraction.Check(epsilon, ErrInvalid), n.validateProgram()); err != nil {
		return nil, err
	}
	program, norms, residuals := p.formulate(n)
	program.isP1 = true
	program.minimiseLargest(residuals)
	program.bound(norms, epsilon)
	program.ownRows = len(program.Rows)
	return program, nil
}

// P2 states "minimise ‖P‖ subject to ‖R‖ ≤ delta". The objective is ε.
func (p *Problem) P2(delta float64, n Norms) (*Program, error) {
	if err := cmp.Or(p.Validate(), n.validateProgram()); err != nil {
		return nil, err
	}
	if !(delta >= 0) {
		return nil, fmt.Errorf("%w: the residual allowed is %g, but must be at least 0", ErrInvalid, delta)
	}
	program, norms, residuals := p.formulate(n)
	program.minimiseLargest(norms)
	delta /= program.Unit
	if delta >= conic.Huge {
		delta = inf
	}
	program.bound(residuals, delta)
	return program, nil
}

// formulate makes the variables and the rows B + PW + r = W, of which row i·K+k is
// entry (i, k). It returns the sums whose largest is ‖P‖, and those for ‖R‖.
func (p *Problem) formulate(n Norms) (_ *Program, norms, residuals [][]conic.Term) {
	m := p.Sensors()
	program := &Program{Unit: 1, problem: p, norms: n, linkVar: make([]int, p.Links()), selfVar: make([]int, m)}
	if p.targetNorm < minUnscaledNorm || p.targetNorm > maxUnscaledNorm {
		program.Unit = 1 / vec.UnitScale(p.targetNorm)
	}
	// sumOf picks the sum that entry (i, j) of a matrix belongs to.
	sumOf, residualSums := func(i, _ int) int { return i }, m
	if n.Norm == NormOne {
		sumOf, residualSums = func(_, j int) int { return j }, p.anchors
	}
	norms, residuals = make([][]conic.Term, m), make([][]conic.Term, residualSums)
	var row []conic.Term
	for i := range m {
		for at := p.start[i]; at < p.start[i+1]; at++ {
			if j := int(p.heard[at]) - p.anchors; j < 0 {
				program.linkVar[at] = program.AddVariable(0, -inf, inf)
			} else {
				program.linkVar[at] = program.addSigned(&norms[sumOf(i, j)])
			}
		}
		program.selfVar[i] = program.addSigned(&norms[i])
		var cone conic.Cone
		if n.Residual == ResidualL2 {
			cone = program.AddCone(0, p.anchors)
			residuals[i] = []conic.Term{{Var: cone.Head, Coef: 1}}
		}
		for k, w := range p.TargetRow(i) {
			row = program.appendOutput(row[:0], i, k)
			if n.Residual == ResidualL2 {
				row = append(row, conic.Term{Var: cone.Tail[k], Coef: 1})
			} else {
				row = appendSigned(row, program.addSigned(&residuals[sumOf(i, k)]), 1)
			}
			program.AddRow(w/program.Unit, w/program.Unit, row...)
		}
	}
	return program, norms, residuals
}

// addSigned adds the two parts of a signed unknown, and its magnitude to sum.
func (p *Program) addSigned(sum *[]conic.Term) int {
	plus, minus := p.AddVariable(0, 0, inf), p.AddVariable(0, 0, inf)
	*sum = append(*sum, conic.Term{Var: plus, Coef: 1}, conic.Term{Var: minus, Coef: 1})
	return plus
}

func appendSigned(terms []conic.Term, plus int, coef float64) []conic.Term {
	if math.Abs(coef) < negligibleCoef {
		return terms
	}
	return append(terms, conic.Term{Var: plus, Coef: coef}, conic.Term{Var: plus + 1, Coef: -coef})
}

// appendOutput appends entry (i, k) of B + PW.
func (p *Program) appendOutput(terms []conic.Term, i, k int) []conic.Term {
	problem := p.problem
	for at := problem.start[i]; at < problem.start[i+1]; at++ {
		if node := int(problem.heard[at]); node == k {
			terms = append(terms, conic.Term{Var: p.linkVar[at], Coef: 1})
		} else if node >= problem.anchors {
			terms = appendSigned(terms, p.linkVar[at], problem.TargetRow(node - problem.anchors)[k]/p.Unit)
		}
	}
	return appendSigned(terms, p.selfVar[i], problem.TargetRow(i)[k]/p.Unit)
}

func (p *Program) minimiseLargest(sums [][]conic.Term) {
	largest := conic.Term{Var: p.AddVariable(1, 0, inf), Coef: -1}
	for _, sum := range sums {
		p.AddRow(-inf, 0, append(sum, largest)...)
	}
}

func (p *Program) bound(sums [][]conic.Term, limit float64) {
	for _, sum := range sums {
		p.BoundRows = append(p.BoundRows, p.AddRow(-inf, limit, sum...))
	}
}

// Problem is the problem that p states.
func (p *Program) Problem() *Problem { return p.problem }

// WeightTerms returns the terms that sum to the weight that the sensor target puts on
// source, for use in rows of your own.
func (p *Program) WeightTerms(source, target string) ([]conic.Term, error) {
	if err := p.problem.Validate(); err != nil {
		return nil, err
	}
	sensor, position, err := p.problem.link(source, target)
	switch {
	case err != nil:
		return nil, err
	case position < 0:
		return appendSigned(nil, p.selfVar[sensor], 1), nil
	case int(p.problem.heard[position]) < p.problem.anchors:
		return []conic.Term{{Var: p.linkVar[position], Coef: p.Unit}}, nil
	}
	return appendSigned(nil, p.linkVar[position], 1), nil
}
