package model

import (
	"cmp"
	"fmt"
	"iter"
	"math"

	"github.com/hdc/hdc/internal/contraction"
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
	// LimitRows names the rows that state the problem's limits, which come last.
	LimitRows []LimitRow

	problem *Problem
	norms   Norms
	isP1    bool
	ownRows int // in P1, those that shrinking P can mend
	// The rows that state R come first. Row j is for an anchor of sensor i, from firstEquation[i] on.
	firstEquation   []int
	equationAnchors []int32
	normRows        []int // one for each sum of |P|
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
	program.normRows = program.BoundRows
	program.addLimits()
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
	program.normRows = program.minimiseLargest(norms)
	delta /= program.Unit
	if delta >= conic.Huge {
		delta = inf
	}
	program.bound(residuals, delta)
	program.addLimits()
	return program, nil
}

// formulate makes the variables and the rows B + PW + r = W, sensor by sensor and
// for the anchors that matter to each: all, unless W is sparse. It returns the sums whose largest is ‖P‖, and those for ‖R‖.
func (p *Problem) formulate(n Norms) (_ *Program, norms, residuals [][]conic.Term) {
	m := p.Sensors()
	program := &Program{Unit: p.unit(), problem: p, norms: n, linkVar: make([]int, p.Links()), selfVar: make([]int, m)}
	// sumOf picks the sum that entry (i, j) of a matrix belongs to.
	sumOf, residualSums := func(i, _ int) int { return i }, m
	if n.Norm == NormOne {
		sumOf, residualSums = func(_, j int) int { return j }, p.anchors
	}
	norms, residuals = make([][]conic.Term, m), make([][]conic.Term, residualSums)
	var row []conic.Term
	for i := range m {
		for at, node := range p.Hears(i) {
			program.linkVar[p.start[i]+at] = program.addWeight(p.slotAt(i, at))
			if j := int(node) - p.anchors; j >= 0 {
				addMagnitude(&norms[sumOf(i, j)], program.linkVar[p.start[i]+at])
			}
		}
		program.selfVar[i] = program.addWeight(p.slotAt(i, len(p.Hears(i))))
		addMagnitude(&norms[i], program.selfVar[i])
		g := p.gatherFor(i)
		program.firstEquation = append(program.firstEquation, len(program.equationAnchors))
		program.equationAnchors = append(program.equationAnchors, g.anchors...)
		p.release(g)
		anchors := program.equationAnchors[program.firstEquation[i]:]
		var cone conic.Cone
		if n.Residual == ResidualL2 {
			cone = program.AddCone(0, len(anchors))
			residuals[i] = []conic.Term{{Var: cone.Head, Coef: 1}}
		}
		for place, anchor := range anchors {
			k, w := int(anchor), p.targetAt(i, anchor)
			row = program.appendOutput(row[:0], i, k)
			if n.Residual == ResidualL2 {
				row = append(row, conic.Term{Var: cone.Tail[place], Coef: 1})
			} else {
				residual := program.AddSigned(0, -inf, inf)
				addMagnitude(&residuals[sumOf(i, k)], residual)
				row = appendSigned(row, residual, 1)
			}
			program.AddRow(w/program.Unit, w/program.Unit, row...)
		}
	}
	program.firstEquation = append(program.firstEquation, len(program.equationAnchors))
	return program, norms, residuals
}

// addWeight adds the variables of a weight, and returns the first. Under P = Pᵀ two weights share theirs.
func (p *Program) addWeight(s slot) int {
	bounds := p.problem.boundsAt(s.sensor, s.at)
	if s.onAnchor {
		return p.AddVariable(0, bounds.lower/p.Unit, bounds.upper/p.Unit)
	}
	if l := p.problem.limits; l != nil && l.symmetric {
		if mirror, exists := p.problem.mirror(s); exists && mirror.sensor < s.sensor {
			return p.linkVar[p.problem.start[mirror.sensor]+mirror.at]
		}
	}
	return p.AddSigned(0, bounds.lower, bounds.upper)
}

// addMagnitude adds both parts of a signed unknown to a sum.
func addMagnitude(sum *[]conic.Term, plus int) {
	*sum = append(*sum, conic.Term{Var: plus, Coef: 1}, conic.Term{Var: plus + 1, Coef: 1})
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
			terms = appendSigned(terms, p.linkVar[at], problem.targetAt(node-problem.anchors, int32(k))/p.Unit)
		}
	}
	return appendSigned(terms, p.selfVar[i], problem.targetAt(i, int32(k))/p.Unit)
}

func (p *Program) minimiseLargest(sums [][]conic.Term) (rows []int) {
	largest := conic.Term{Var: p.AddVariable(1, 0, inf), Coef: -1}
	for _, sum := range sums {
		rows = append(rows, p.AddRow(-inf, 0, append(sum, largest)...))
	}
	return rows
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
	at, err := p.problem.slotOf(source, target)
	if err != nil {
		return nil, err
	}
	return p.appendWeight(nil, at, 1), nil
}

// appendWeight appends the terms of coef times a weight.
func (p *Program) appendWeight(terms []conic.Term, s slot, coef float64) []conic.Term {
	switch first := p.problem.start[s.sensor]; {
	case s.onAnchor:
		return append(terms, conic.Term{Var: p.linkVar[first+s.at], Coef: coef * p.Unit})
	case s.at < len(p.problem.Hears(s.sensor)):
		return appendSigned(terms, p.linkVar[first+s.at], coef)
	}
	return appendSigned(terms, p.selfVar[s.sensor], coef)
}

// unheardEquations yields the row and the anchor of each of sensor i's equations that B cannot meet.
func (p *Program) unheardEquations(i int) iter.Seq2[int, int32] {
	return func(yield func(int, int32) bool) {
		heard := p.problem.Hears(i)
		for row := p.firstEquation[i]; row < p.firstEquation[i+1]; row++ {
			if anchor := p.equationAnchors[row]; len(heard) > 0 && heard[0] == anchor {
				heard = heard[1:]
			} else if !yield(row, anchor) {
				return
			}
		}
	}
}
