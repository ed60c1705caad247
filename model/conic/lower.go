package conic

import "github.com/hdc/hdc/internal/linalg/vec"

// FitProgram is a [Fit] stated as a [Program]. Weight j is x[2j] − x[2j+1], row
// k states entry k of Gp + r = w, and the last row holds the budget.
//
// Deprecated: Use backends.NewFitSolver, which solves a fit on any backend and
// restates it where the backend needs that.
type FitProgram struct {
	Program
	BudgetRow int // the row whose upper bound is the budget

	rows, cols int
	norm       []Term // sums to ‖p‖₁
	scratch    []Term
}

// Set makes p the program of f under q, reusing p's storage.
func (p *FitProgram) Set(f *Fit, q Query) {
	p.reset()
	p.rows, p.cols, p.norm = f.Rows, f.Cols, p.norm[:0]
	for range 2 * f.Cols {
		p.norm = append(p.norm, Term{p.AddVariable(q.Price, 0, inf), 1})
	}
	var cone Cone
	if f.Euclidean {
		cone = p.AddCone(1, f.Rows)
	}
	for k, w := range f.W {
		row := p.scratch[:0]
		for j, g := range f.G[k*f.Cols:][:f.Cols] {
			if g != 0 {
				row = append(row, Term{2 * j, g}, Term{2*j + 1, -g})
			}
		}
		if f.Euclidean {
			p.scratch = append(row, Term{cone.Tail[k], 1})
		} else {
			above, below := p.AddVariable(1, 0, inf), p.AddVariable(1, 0, inf)
			p.scratch = append(row, Term{above, 1}, Term{below, -1})
		}
		p.AddRow(w, w, p.scratch...)
	}
	p.BudgetRow = p.AddRow(-inf, q.Budget, p.norm...)
}

// Read takes the fit's weights and multipliers from a solution of p. What the
// solution lacks is left zero.
func (p *FitProgram) Read(from Solution, to *FitSolution) {
	to.P, to.Y, to.Iterations = vec.Zeros(to.P, p.cols), vec.Zeros(to.Y, p.rows), from.Iterations
	if len(from.X) >= 2*p.cols {
		for j := range to.P {
			to.P[j] = from.X[2*j] - from.X[2*j+1]
		}
	}
	copy(to.Y, from.Y)
}
