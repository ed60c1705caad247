package model

import (
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/vec"
	"github.com/hdc/hdc/model/conic"
)

// Certificate is what a solution proves, recomputed from the problem's own data.
type Certificate struct {
	Performance
	// LowerBound is a δ that no weights with the same ‖P‖ can beat. It ignores
	// rows that were added to the program, so it is tight only where none binds.
	LowerBound float64
}

// Certify reads B and P from a solution of the program and checks them. In P1 it
// scales P into the ball, so ‖P‖ ≤ ε holds whatever the solver's tolerance.
func (p *Program) Certify(s conic.Solution) (*Weights, Certificate, error) {
	if len(s.X) != len(p.Variables) || !vec.Finite(vec.MaxAbs(s.X)) || s.Status == conic.Infeasible || s.Status == conic.Unbounded {
		return nil, Certificate{}, fmt.Errorf("%w: the solution, with the status %q, holds no weights for this program", ErrInvalid, s.Status)
	}
	weights := p.weights(s.X)
	weights.shrinkTo(p.budget)
	performance, err := p.problem.Measure(weights)
	if err != nil {
		return nil, Certificate{}, err
	}
	return weights, Certificate{performance, min(p.lowerBound(s.Y, performance.Epsilon), performance.Delta)}, nil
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

// shrinkTo scales each row of P that is longer than epsilon.
func (w *Weights) shrinkTo(epsilon float64) {
	for i := range w.Sensors() {
		if norm := w.RowNorm(i); norm > epsilon {
			row := w.sensorWeights(i)
			for j := range row {
				row[j] *= epsilon / norm
			}
			w.self[i] *= epsilon / norm
		}
	}
}

// lowerBound takes each sensor's multipliers, stretched to the edge of their
// ball, as a dual point of the sensor's fit.
func (p *Program) lowerBound(y []float64, epsilon float64) float64 {
	problem, bound := p.problem, 0.0
	if len(y) < len(problem.target) {
		return 0
	}
	var fit conic.Fit
	var dual conic.FitSolution
	for i := range problem.Sensors() {
		dual.Y = problem.appendUnheard(dual.Y[:0], i, y[i*problem.anchors:][:problem.anchors])
		largest := math.Max(vec.MaxAbs(dual.Y), math.SmallestNonzeroFloat64)
		for k := range dual.Y {
			dual.Y[k] /= largest
		}
		problem.Fit(i, &fit)
		bound = max(bound, fit.Certify(&dual, epsilon).Lower(conic.Query{Budget: epsilon}))
	}
	return bound
}

// appendUnheard appends the entries of row for the anchors that sensor i does not hear.
func (n *Network) appendUnheard(to []float64, i int, row []float64) []float64 {
	anchors, _ := n.split(i)
	next := 0
	for _, anchor := range anchors {
		to, next = append(to, row[next:anchor]...), int(anchor)+1
	}
	return append(to, row[next:]...)
}
