package front

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// coupled is P1 in the 1-norm: one part, solved whole and re-solved as ε moves.
type coupled struct {
	*run
	program *model.Program
	solver  backends.Solver
	loaded  bool
	height  float64
	spent   int // iterations
}

func newCoupled(r *run) (*coupled, error) {
	program, err := r.problem.P1(0, r.Norms)
	if err != nil {
		return nil, err
	}
	c := &coupled{run: r, program: program}
	c.height = c.measure(c.selfOnly(0)).Delta
	return c, nil
}

func (c *coupled) heights() []float64                          { return []float64{c.height} }
func (c *coupled) prober(context.Context, int) (prober, error) { return c, nil }
func (c *coupled) load(int) error                              { return nil }
func (c *coupled) sensorsOf(envelope) []int                    { return nil }
func (c *coupled) iterations() int                             { return c.spent }
func (c *coupled) warnings() []string                          { return nil }

func (c *coupled) probe(ctx context.Context, epsilon float64) (point, line, error) {
	design, bound, err := c.solve(ctx, epsilon)
	return point{design.Epsilon, design.Delta}, bound, err
}

func (c *coupled) design(ctx context.Context, epsilon float64) (*Design, blame, error) {
	c.begin("solving", 1)
	defer c.advance(1)
	design, bound, err := c.solve(ctx, epsilon)
	if err := failure(ctx, err); err != nil {
		return nil, nil, err
	}
	design.LowerBound = min(max(bound.at(epsilon), 0), design.Delta)
	if design.Gap = design.Delta - design.LowerBound; err != nil {
		design.Status = Stopped
	}
	return design, func(floor float64) []int { return c.blame(design.Weights, floor) }, nil
}

// solve returns feasible weights and a valid bound even with an error.
func (c *coupled) solve(ctx context.Context, epsilon float64) (*Design, line, error) {
	best := &Design{Weights: c.selfOnly(epsilon)}
	best.Performance = c.measure(best.Weights)
	if err := c.aim(ctx, epsilon); err != nil {
		return best, line{}, err
	}
	solution, err := c.solver.Solve(ctx)
	c.spent += solution.Iterations
	if weights, _, unusable := c.program.Certify(solution); unusable == nil {
		c.cancelHeard(weights)
		if found := c.measure(weights); found.Delta <= best.Delta {
			best.Weights, best.Performance = weights, found
		}
	}
	intercept, slope := c.program.DualLine(solution.Y, epsilon)
	return best, line{intercept: intercept, slope: slope}, err
}

// aim brings the solver to P1(epsilon).
func (c *coupled) aim(ctx context.Context, epsilon float64) (err error) {
	if c.solver == nil {
		// The cost near ε = 1 and the sums over rows both magnify a solver's errors.
		solver, err := c.Backend.NewSolver(ctx, backends.Options{Tol: max(c.Tol/100, 1e-10)})
		if err != nil {
			return err
		}
		c.solver = solver
	}
	warm := c.loaded && !c.Cold
	for _, row := range c.program.BoundRows {
		if c.program.Rows[row].Upper = epsilon; warm && err == nil {
			err = c.solver.SetRowBounds(row, math.Inf(-1), epsilon)
		}
	}
	if !warm {
		err = c.solver.Load(ctx, &c.program.Program)
	}
	c.loaded = err == nil
	return err
}

// selfOnly is the design P = εI, which leaves 1−ε of the residual at ε = 0.
func (c *coupled) selfOnly(epsilon float64) *model.Weights {
	weights := model.NewWeights(c.problem.Network)
	for i := range weights.SelfWeights() {
		weights.SelfWeights()[i] = epsilon
	}
	c.cancelHeard(weights)
	return weights
}

// cancelHeard gives B its best value for P. A solver leaves it anywhere in the
// columns that are not the worst.
func (c *coupled) cancelHeard(weights *model.Weights) {
	var row []float64
	for i := range c.problem.Sensors() {
		row = append(append(row[:0], rowOfP(weights, i)...), weights.SelfWeights()[i])
		c.problem.ApplyFit(weights, i, row)
	}
}

func (c *coupled) measure(weights *model.Weights) model.Performance {
	performance, _ := c.problem.Measure(context.Background(), weights, c.Norms) // both are the run's own
	return performance
}

// blame lists the sensors by their residual in the columns that exceed floor.
func (c *coupled) blame(weights *model.Weights, floor float64) []int {
	shares := make([]float64, c.problem.Sensors())
	residual, columns := make([]float64, c.problem.Anchors()), make([]float64, c.problem.Anchors())
	for i := range shares {
		c.problem.ResidualRow(weights, i, residual)
		vec.AddAbs(columns, residual)
	}
	for i := range shares {
		c.problem.ResidualRow(weights, i, residual)
		for k, r := range residual {
			if columns[k] > floor {
				shares[i] = max(shares[i], math.Abs(r))
			}
		}
	}
	return above(shares, 1e-3*slices.Max(shares))
}

func (c *coupled) close() error {
	if c.solver == nil {
		return nil
	}
	return c.solver.Close()
}
