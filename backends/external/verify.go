package external

import (
	"context"
	"slices"

	"github.com/hdc/hdc/model/conic"
)

// verify replaces a claim that there is no optimum with what can be proven, or
// else with Stopped. A missing or false ray is sought by having the plugin solve
// programs that always have an optimum.
func (s *solver) verify(ctx context.Context, claim conic.Solution) (conic.Solution, error) {
	p := s.program.toConic()
	work := claim.Iterations
	verdict := func(status conic.Status, x, y []float64) conic.Solution {
		return conic.Solution{Status: status, X: x, Y: y, Iterations: work}
	}
	if hasCrossedBounds(p) {
		return verdict(conic.Infeasible, nil, nil), nil
	}
	if y := provenRay(p, claim.Y, isFarkasRay); y != nil {
		return verdict(conic.Infeasible, nil, y), nil
	}

	nearest, err := s.solveAuxiliary(ctx, leastViolation(p))
	work += nearest.Iterations
	if y := provenRay(p, nearest.Y, isFarkasRay); y != nil {
		return verdict(conic.Infeasible, nil, y), nil
	}
	point := nearest.X[:min(len(nearest.X), len(p.Variables))]
	if err != nil || !(p.Check(point, make([]float64, len(p.Rows))).PrimalError <= s.tol) {
		return verdict(conic.Stopped, nil, nil), err
	}

	// The program is feasible, so a direction of descent makes it unbounded.
	if d := provenRay(p, claim.X, isDescentRay); d != nil {
		return verdict(conic.Unbounded, d, nil), nil
	}
	steepest, err := s.solveAuxiliary(ctx, steepestDescent(p))
	work += steepest.Iterations
	if d := provenRay(p, steepest.X, isDescentRay); d != nil {
		return verdict(conic.Unbounded, d, nil), nil
	}
	return verdict(conic.Stopped, nil, nil), err
}

// solveAuxiliary has the plugin solve p. The next solve loads the real program again.
func (s *solver) solveAuxiliary(ctx context.Context, p *conic.Program) (conic.Solution, error) {
	loaded := s.program
	s.program, s.sent = newProgram(p, min(s.tol, auxiliaryTol)), false
	answer, err := s.solve(ctx)
	s.program, s.sent = loaded, false
	return answer, err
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

func hasCrossedBounds(p *conic.Program) bool {
	return slices.ContainsFunc(p.Variables, func(v conic.Variable) bool { return v.Lower > v.Upper }) ||
		slices.ContainsFunc(p.Rows, func(r conic.Row) bool { return r.Lower > r.Upper })
}
