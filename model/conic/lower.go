package conic

import "github.com/hdc/hdc/internal/vec"

// FitProgram is a [Fit] stated as a [Program]. Weight j is x[2j] − x[2j+1], row
// k states entry k of Gp + r = w, and the last row holds the bound.
type FitProgram struct {
	Program
	// BoundRow is the row whose upper bound is the budget, or under
	// [FitProgram.SetMinNorm] the residual allowed.
	BoundRow int

	rows, cols int
	residual   []Term // sums to ‖r‖
	norm       []Term // sums to ‖p‖₁
	scratch    []Term
}

// SetMinResidual makes p the program of f under q, reusing p's storage.
func (p *FitProgram) SetMinResidual(f *Fit, q Query) {
	p.state(f, q.Price, 1)
	p.BoundRow = p.AddRow(-inf, q.Budget, p.norm...)
}

// SetMinNorm makes p the converse program: minimise ‖p‖₁ subject to
// ‖Gp − w‖ ≤ residual.
func (p *FitProgram) SetMinNorm(f *Fit, residual float64) {
	p.state(f, 1, 0)
	p.BoundRow = p.AddRow(-inf, residual, p.residual...)
}

func (p *FitProgram) state(f *Fit, normCost, residualCost float64) {
	p.reset()
	p.rows, p.cols, p.norm, p.residual = f.Rows, f.Cols, p.norm[:0], p.residual[:0]
	for range 2 * f.Cols {
		p.norm = append(p.norm, Term{p.AddVariable(normCost, 0, inf), 1})
	}
	var cone Cone
	if f.Euclidean {
		cone = p.AddCone(residualCost, f.Rows)
		p.residual = append(p.residual, Term{cone.Head, 1})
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
			above, below := p.AddVariable(residualCost, 0, inf), p.AddVariable(residualCost, 0, inf)
			p.residual = append(p.residual, Term{above, 1}, Term{below, 1})
			p.scratch = append(row, Term{above, 1}, Term{below, -1})
		}
		p.AddRow(w, w, p.scratch...)
	}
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
