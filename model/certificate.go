package model

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// Certificate is what a solution proves, recomputed from the problem's own data.
type Certificate struct {
	Performance
	// LowerBound is a δ that no weights with the same ‖P‖ can beat. It covers
	// the problem's limits, but ignores rows that were added to the program, so it is tight only where none binds.
	LowerBound float64
}

// Certify reads B and P from a solution of the program and checks them. In P1 it
// scales P into the ball, so ‖P‖ ≤ ε holds whatever the solver's tolerance. In P2, or with
// rows of your own, a solution that breaks a row by more than 1e-6 is an error. The weights
// meet the problem's limits to rounding, and their bounds exactly.
func (p *Program) Certify(s conic.Solution) (*Weights, Certificate, error) {
	if err := p.problem.Validate(); err != nil {
		return nil, Certificate{}, err
	}
	if len(s.X) != len(p.Variables) || !vec.Finite(vec.MaxAbs(s.X)) || s.Status == conic.Infeasible || s.Status == conic.Unbounded {
		return nil, Certificate{}, fmt.Errorf("%w: the solution, with the status %q, holds no weights for this program", ErrInvalid, s.Status)
	}
	if len(p.Rows) != p.ownRows {
		if broken := p.Check(s.X, make([]float64, len(p.Rows))).PrimalError; !(broken <= rowTol) {
			return nil, Certificate{}, fmt.Errorf("%w: the solution breaks a row of the program by %.2g", ErrInvalid, broken)
		}
	}
	if p.problem.limits != nil {
		var err error
		if s.X, err = p.mend(s.X); err != nil {
			return nil, Certificate{}, err
		}
	}
	weights := p.weights(s.X)
	if p.isP1 && p.problem.limits == nil {
		weights.shrinkTo(p.Rows[p.BoundRows[0]].Upper, p.norms.Norm)
	}
	performance, err := p.problem.Measure(context.Background(), weights, p.norms)
	if err != nil {
		return nil, Certificate{}, err
	}
	intercept, slope := p.DualLine(s.Y, performance.Epsilon)
	bound := max(intercept-slope*performance.Epsilon, 0)
	return weights, Certificate{performance, min(bound, performance.Delta)}, nil
}

func (p *Program) weights(x []float64) *Weights {
	w := NewWeights(p.problem.Network)
	for at, v := range p.linkVar {
		if int(w.heard[at]) < w.anchors {
			w.link[at] = x[v] * p.Unit
		} else {
			w.link[at] = x[v] - x[v+1]
		}
	}
	for i, v := range p.selfVar {
		w.self[i] = x[v] - x[v+1]
	}
	return w
}

// shrinkTo scales each row of P, or in the 1-norm each column, that is longer
// than epsilon.
func (w *Weights) shrinkTo(epsilon float64, norm Norm) {
	columns := w.ColumnNorms()
	for i := range w.Sensors() {
		row := w.RowNorm(i)
		shrink := func(weight *float64, j int) {
			length := row
			if norm == NormOne {
				length = columns[j]
			}
			if length > epsilon {
				*weight *= epsilon / length
			}
		}
		_, sensors := w.split(i)
		for at, node := range sensors {
			shrink(&w.sensorWeights(i)[at], int(node)-w.anchors)
		}
		shrink(&w.self[i], i)
	}
}
