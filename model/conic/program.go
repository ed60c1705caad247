package conic

import "math"

// Program is the problem
//
//	minimise    Σ Variables[j].Cost·x[j]
//	subject to  Lower ≤ x[j] ≤ Upper          for each variable
//	            Lower ≤ Σ Coef·x[Var] ≤ Upper  for each row
//
// A missing bound is ±Inf. The zero value is an empty program.
type Program struct {
	Variables []Variable
	Rows      []Row

	arena []Term // backs the rows that AddRow makes
}

// Variable is one unknown: its cost and its bounds.
type Variable struct{ Cost, Lower, Upper float64 }

// Row bounds a weighted sum of distinct variables.
type Row struct {
	Lower, Upper float64
	Terms        []Term
}

// Term is Coef·x[Var].
type Term struct {
	Var  int
	Coef float64
}

var inf = math.Inf(1)

// AddVariable appends a variable and returns its index.
func (p *Program) AddVariable(cost, lower, upper float64) int {
	p.Variables = append(p.Variables, Variable{cost, lower, upper})
	return len(p.Variables) - 1
}

// AddRow appends the constraint lower ≤ Σ terms ≤ upper and returns its index.
// It copies the terms.
func (p *Program) AddRow(lower, upper float64, terms ...Term) int {
	if cap(p.arena)-len(p.arena) < len(terms) {
		const largestBlock = 1 << 16
		p.arena = make([]Term, 0, max(len(terms), min(2*cap(p.arena)+64, largestBlock)))
	}
	start := len(p.arena)
	p.arena = append(p.arena, terms...)
	p.Rows = append(p.Rows, Row{lower, upper, p.arena[start:len(p.arena):len(p.arena)]})
	return len(p.Rows) - 1
}

// reset empties the program and keeps its storage.
func (p *Program) reset() {
	*p = Program{Variables: p.Variables[:0], Rows: p.Rows[:0], arena: p.arena[:0]}
}
