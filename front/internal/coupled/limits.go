package coupled

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// findFastest finds the feasible weights with the least ‖P‖. It runs to its end even if ctx
// has, since a stopped design falls back on them.
func (c *Program) findFastest(ctx context.Context, leastRows *model.Weights) error {
	ctx = context.WithoutCancel(ctx)
	c.fastest = model.NewWeights(c.Problem.Network)
	if leastRows != nil {
		c.fastest = leastRows.Clone()
	}
	c.cancelHeard(c.fastest)
	if c.Problem.Breach(c.fastest) <= designer.Roundoff && (c.Norms.Norm == model.NormInf || slices.Max(c.SumsOfP(c.fastest)) == 0) {
		return nil // no row could be shorter
	}
	program, err := c.Problem.P2(math.Inf(1), model.Norms{Norm: c.Norms.Norm})
	if err != nil {
		return err
	}
	solution, err := c.solveOnce(ctx, &program.Program)
	if errors.Is(err, backends.ErrNotOptimal) {
		return c.findConflict(ctx, program)
	} else if err != nil {
		return err
	}
	if c.fastest, _, err = program.Certify(solution); err != nil {
		return &designer.Infeasible{LeastEpsilon: math.Inf(1), Asked: 1, Unproven: true}
	}
	c.cancelHeard(c.fastest)
	return nil
}

func (c *Program) solveOnce(ctx context.Context, program *conic.Program) (conic.Solution, error) {
	solution, err := backends.Solve(ctx, c.Backend, program, backends.Options{Tol: solverTol(c.Tolerances)})
	c.work.Add(solution.Iterations, solution.Phases)
	return solution, err
}

// findConflict lets the limits' rows be missed, and minimises the total. The rows with a
// multiplier at that optimum cannot be met together.
func (c *Program) findConflict(ctx context.Context, program *model.Program) error {
	for j := range program.Variables {
		program.Variables[j].Cost = 0
	}
	for _, limit := range program.LimitRows {
		miss, row := program.AddSigned(1, math.Inf(-1), math.Inf(1)), &program.Rows[limit.Row]
		row.Terms = append(slices.Clip(row.Terms), conic.Term{Var: miss, Coef: 1}, conic.Term{Var: miss + 1, Coef: -1})
	}
	solution, err := c.solveOnce(ctx, &program.Program)
	if err != nil && !errors.Is(err, backends.ErrNotOptimal) {
		return err
	}
	failure := &designer.Infeasible{LeastEpsilon: math.Inf(1), Asked: 1, Unproven: true}
	if err != nil || program.Check(solution.X, solution.Y).Dual <= c.LeastMiss() {
		return failure
	}
	failure.Unproven = false
	for _, limit := range program.LimitRows {
		if math.Abs(solution.Y[limit.Row]) > blameShare {
			failure.Rows = append(failure.Rows, limit.Name)
		}
	}
	return failure
}

// TooFast names the sensors whose sums of |P| the limits keep above epsilon.
func (c *Program) TooFast(epsilon float64) error {
	sensors := designer.Above(c.SumsOfP(c.fastest), c.span.From-c.LeastMiss())
	return &designer.Infeasible{Sensors: sensors, LeastEpsilon: c.span.From, Asked: epsilon}
}
