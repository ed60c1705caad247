package conic

import "math"

// Program is the problem
//
//	minimise    Σ Variables[j].Cost·x[j]
//	subject to  Lower ≤ x[j] ≤ Upper          for each variable
//	            Lower ≤ Σ Coef·x[Var] ≤ Upper  for each row
//	            x[Head] ≥ ‖x[Tail]‖₂           for each cone
//
// A missing bound is ±Inf. The zero value is an empty program.
type Program struct {
	Variables []Variable
	Rows      []Row
	Cones     []Cone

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

// Cone is the second-order cone x[Head] ≥ ‖x[Tail]‖₂. Its variables have no bounds
// and stand in no other cone; tie them to the rest with rows.
type Cone struct {
	Head int
	Tail []int
}

var inf = math.Inf(1)

// AddVariable appends a variable and returns its index.
func (p *Program) AddVariable(cost, lower, upper float64) int {
	p.Variables = append(p.Variables, Variable{cost, lower, upper})
	return len(p.Variables) - 1
}

// AddSigned appends the parts x[j], x[j+1] ≥ 0 of an unknown x[j] − x[j+1] with the given
// bounds, and returns j. Each part has the cost.
func (p *Program) AddSigned(cost, lower, upper float64) int {
	plus := p.AddVariable(cost, max(lower, 0), max(upper, 0))
	p.AddVariable(cost, max(-upper, 0), max(-lower, 0))
	return plus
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

// AddCone appends a cone of 1+size new variables. The head has the given cost.
func (p *Program) AddCone(cost float64, size int) Cone {
	cone := Cone{p.AddVariable(cost, -inf, inf), make([]int, size)}
	for i := range cone.Tail {
		cone.Tail[i] = p.AddVariable(0, -inf, inf)
	}
	p.Cones = append(p.Cones, cone)
	return cone
}

// reset empties the program and keeps its storage.
func (p *Program) reset() {
	*p = Program{Variables: p.Variables[:0], Rows: p.Rows[:0], Cones: p.Cones[:0], arena: p.arena[:0]}
}
