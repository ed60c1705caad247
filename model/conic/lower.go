package conic

// Restate makes p the program of f under q, reusing p's storage. Weight j is x[2j] − x[2j+1],
// row k states entry k of Gp + r = w, the rows of any limits follow, and the last holds the budget.
func (f *Fit) Restate(p *Program, q Query) {
	p.reset()
	norm := make([]Term, 0, 2*f.Cols) // sums to ‖p‖₁
	for j := range f.Cols {
		c := Variable{Cost: 1, Lower: -inf, Upper: inf}
		if f.Limits != nil {
			c = f.Limits.Columns[j]
		}
		plus := p.AddSigned(q.Price*c.Cost, c.Lower, c.Upper)
		if c.Cost > 0 {
			norm = append(norm, Term{plus, c.Cost}, Term{plus + 1, c.Cost})
		}
	}
	var cone Cone
	if f.Euclidean {
		cone = p.AddCone(1, f.Rows)
	}
	row := make([]Term, 0, 2*f.Cols+2)
	for k, w := range f.W {
		row = row[:0]
		for j, g := range f.G[k*f.Cols:][:f.Cols] {
			if g != 0 {
				row = append(row, Term{2 * j, g}, Term{2*j + 1, -g})
			}
		}
		if f.Euclidean {
			row = append(row, Term{cone.Tail[k], 1})
		} else {
			above, below := p.AddVariable(1, 0, inf), p.AddVariable(1, 0, inf)
			row = append(row, Term{above, 1}, Term{below, -1})
		}
		p.AddRow(w, w, row...)
	}
	if f.Limits != nil {
		for _, limit := range f.Limits.Rows {
			row = row[:0]
			for _, t := range limit.Terms {
				row = append(row, Term{2 * t.Var, t.Coef}, Term{2*t.Var + 1, -t.Coef})
			}
			p.AddRow(limit.Lower, limit.Upper, row...)
		}
	}
	p.AddRow(-inf, q.Budget, norm...)
}

// ReadAnswer takes the weights and multipliers from a solution of the program of
// [Fit.Restate]. What the solution lacks is left zero.
func (f *Fit) ReadAnswer(from Solution, q Query, to *FitSolution) {
	to.Reset(f)
	to.Iterations, to.Phases = from.Iterations, from.Phases
	if len(from.X) >= 2*f.Cols {
		for j := range to.P {
			to.P[j] = from.X[2*j] - from.X[2*j+1]
		}
	}
	copy(to.Y, from.Y)
	if last := len(to.Y) - 1; f.Limits != nil {
		to.Y[last] = q.Price - to.Y[last]
	}
}

// FitProgram is a [Fit] stated as a [Program].
//
// Deprecated: Use [Fit.Restate] and [Fit.ReadAnswer], or backends.NewFitSolver, which
// solves a fit on any backend.
type FitProgram struct {
	Program
	BudgetRow int // the row whose upper bound is the budget
	fit       Fit
}

// Set makes p the program of f under q, reusing p's storage.
func (p *FitProgram) Set(f *Fit, q Query) {
	f.Restate(&p.Program, q)
	p.fit, p.BudgetRow = *f, len(p.Rows)-1
}

// Read takes the fit's weights and multipliers from a solution of p. What the
// solution lacks is left zero.
func (p *FitProgram) Read(from Solution, to *FitSolution) { p.fit.ReadAnswer(from, Query{}, to) }
