package model

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// DualLine turns any multipliers of the program's rows into a line below the
// whole front: δ(ε) ≥ intercept − slope·ε for every ε. Of the lines that they
// give, it is the highest at epsilon.
func (p *Program) DualLine(y []float64, epsilon float64) (intercept, slope float64) {
	problem := p.problem
	if len(y) < p.equations() || !vec.Finite(vec.MaxAbs(y)) {
		return 0, 0
	}
	if problem.limits != nil {
		if len(y) < len(p.Rows) {
			return 0, 0
		}
		intercept, slope, size := p.limitedLine(y)
		size = max(size, leastDualNorm*max(math.Abs(intercept), slope), math.SmallestNonzeroFloat64)
		return p.Unit * intercept / size, p.Unit * slope / size
	}
	if p.norms.Norm == NormOne {
		return p.coupledLine(y)
	}
	var fit conic.Fit
	var dual conic.FitSolution
	for i := range problem.Sensors() {
		// The sensor's multipliers, stretched to the edge of their ball, serve its fit.
		dual.Y = dual.Y[:0]
		for row := range p.unheardEquations(i) {
			dual.Y = append(dual.Y, y[row])
		}
		size := vec.MaxAbs(dual.Y)
		if p.norms.Residual == ResidualL2 {
			size = vec.Norm2(dual.Y)
		}
		for k := range dual.Y {
			dual.Y[k] /= max(size, math.SmallestNonzeroFloat64)
		}
		problem.Fit(i, p.norms.Residual, &fit)
		if b := fit.Certify(&dual, epsilon); b.Intercept-b.Slope*epsilon > intercept-slope*epsilon {
			intercept, slope = b.Intercept, b.Slope
		}
	}
	return intercept, slope
}

// coupledLine is the dual bound of the 1-norm. If Y is zero where B is free and
// Σₖ maxᵢ|Yᵢₖ| ≤ 1, then ‖R‖₁ ≥ ⟨Y, W⟩ − ‖P‖₁·Σⱼ maxᵢ|YᵢWⱼᵀ|, over the i that may weigh j.
func (p *Program) coupledLine(y []float64) (intercept, slope float64) {
	problem := p.problem
	row, byAnchor, bySender := make([]float64, problem.anchors), make([]float64, problem.anchors), make([]float64, problem.Sensors())
	for i := range bySender {
		for equation, k := range p.unheardEquations(i) {
			row[k] = y[equation]
			byAnchor[k] = max(byAnchor[k], math.Abs(row[k]))
		}
		own := problem.dotTarget(row, i)
		intercept += own
		bySender[i] = max(bySender[i], math.Abs(own))
		_, sensors := problem.split(i)
		for _, node := range sensors {
			j := int(node) - problem.anchors
			bySender[j] = max(bySender[j], math.Abs(problem.dotTarget(row, j)))
		}
		for _, k := range p.unheardEquations(i) {
			row[k] = 0
		}
	}
	size := vec.Norm1(byAnchor)
	if size == 0 {
		return 0, 0
	}
	return intercept / size, vec.Norm1(bySender) / size
}

// dotTarget multiplies row i of W by one that has an entry for each anchor.
func (p *Problem) dotTarget(row []float64, i int) (sum float64) {
	anchors, values := p.TargetEntries(i)
	for at, anchor := range anchors {
		sum += row[anchor] * values[at]
	}
	return sum
}
