// Package verdict proves or withdraws a solver's claim that a program has no optimum.
package verdict

import (
	"slices"

	"github.com/hdc/hdc/model/conic"
)

// Prove replaces a claim that there is no optimum with what can be proven, or
// else with Stopped. A missing or false ray is sought by giving solve programs that
// always have an optimum.
func Prove(p *conic.Program, claim conic.Solution, tol float64, solve func(p *conic.Program, tol float64) (conic.Solution, error)) (conic.Solution, error) {
	work := claim.Iterations
	verdict := func(status conic.Status, x, y []float64) conic.Solution {
		return conic.Solution{Status: status, X: x, Y: y, Iterations: work}
	}
	if HasCrossedBounds(p) {
		return verdict(conic.Infeasible, nil, nil), nil
	}
	if y := provenRay(p, claim.Y, isFarkasRay); y != nil {
		return verdict(conic.Infeasible, nil, y), nil
	}

	nearest, err := solve(leastViolation(p), min(tol, auxiliaryTol))
	work += nearest.Iterations
	if y := provenRay(p, nearest.Y, isFarkasRay); y != nil {
		return verdict(conic.Infeasible, nil, y), nil
	}
	point := nearest.X[:min(len(nearest.X), len(p.Variables))]
	if err != nil || !(p.Check(point, make([]float64, len(p.Rows))).PrimalError <= tol) {
		return verdict(conic.Stopped, nil, nil), err
	}

	// The program is feasible, so a direction of descent makes it unbounded.
	if d := provenRay(p, claim.X, isDescentRay); d != nil {
		return verdict(conic.Unbounded, d, nil), nil
	}
	steepest, err := solve(steepestDescent(p), min(tol, auxiliaryTol))
	work += steepest.Iterations
	if d := provenRay(p, steepest.X, isDescentRay); d != nil {
		return verdict(conic.Unbounded, d, nil), nil
	}
	return verdict(conic.Stopped, nil, nil), err
}

// leastViolation minimises the total by which p's rows are missed. Its optimum
// starts with a feasible point of p, or else has a Farkas ray for multipliers.
func leastViolation(p *conic.Program) *conic.Program {
	elastic := &conic.Program{Cones: p.Cones}
	for _, v := range p.Variables {
		elastic.AddVariable(0, v.Lower, v.Upper)
	}
	for _, row := range p.Rows {
		up, down := elastic.AddVariable(1, 0, inf), elastic.AddVariable(1, 0, inf)
		slacks := []conic.Term{{Var: up, Coef: 1}, {Var: down, Coef: -1}}
		elastic.AddRow(row.Lower, row.Upper, slices.Concat(row.Terms, slacks)...)
	}
	return elastic
}

// steepestDescent minimises the cost over the directions in the unit box that
// nothing in p blocks.
func steepestDescent(p *conic.Program) *conic.Program {
	directions := &conic.Program{Cones: p.Cones}
	for _, v := range p.Variables {
		directions.AddVariable(v.Cost, max(recession(v.Lower), -1), min(recession(v.Upper), 1))
	}
	for _, row := range p.Rows {
		directions.AddRow(recession(row.Lower), recession(row.Upper), row.Terms...)
	}
	for _, cone := range p.Cones {
		// A cone's variables may have no bounds, so a row holds it in the box.
		directions.AddRow(-inf, 1, conic.Term{Var: cone.Head, Coef: 1})
		directions.Variables[cone.Head] = p.Variables[cone.Head]
		for _, j := range cone.Tail {
			directions.Variables[j] = p.Variables[j]
		}
	}
	return directions
}

// HasCrossedBounds finds a lower bound above its upper one, which solvers do not expect.
func HasCrossedBounds(p *conic.Program) bool {
	return slices.ContainsFunc(p.Variables, func(v conic.Variable) bool { return v.Lower > v.Upper }) ||
		slices.ContainsFunc(p.Rows, func(r conic.Row) bool { return r.Lower > r.Upper })
}
