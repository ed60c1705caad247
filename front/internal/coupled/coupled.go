// Package coupled solves P1 as one sparse program, re-solved warm as ε moves. The 1-norm
// needs that, since its column sums couple the sensors, and so do limits across sensors.
package coupled

import (
	"context"
	"math"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/front/internal/envelope"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/stopwatch"
	"github.com/hdc/hdc/model"
)

// Program is the [envelope.Parts] with a single part, and its own prober.
type Program struct {
	designer.Task
	program *model.Program
	solver  backends.Solver // nil until the first solve
	loaded  bool
	fastest *model.Weights // the feasible weights with the least ‖P‖
	height  float64        // their δ
	span    envelope.Span
	work    designer.Work
}

// New states the program. Under limits it takes the least rows that meet those within each sensor.
func New(ctx context.Context, t designer.Task, leastRows *model.Weights) (*Program, error) {
	program, err := t.Problem.P1(0, t.Norms)
	if err != nil {
		return nil, err
	}
	c := &Program{Task: t, program: program}
	if err := c.findFastest(ctx, leastRows); err != nil {
		return nil, err
	}
	first := c.measure(c.fastest)
	c.height, c.span.From = first.Delta, first.Epsilon
	if t.Problem.Breach(designer.Idle(t.Problem.Network)) > 0 {
		c.span.Ends = []float64{c.height}
	}
	return c, nil
}

// Span says where the front begins and ends.
func (c *Program) Span() envelope.Span { return c.span }

// Heights gives δ where it begins.
func (c *Program) Heights() []float64 { return []float64{c.height} }

// Prober returns c: one part keeps only one worker busy.
func (c *Program) Prober(context.Context, int) (envelope.Prober, error) { return c, nil }

// Load has no other part to load.
func (c *Program) Load(int) error { return nil }

// SensorsOf names none, since the part is the whole network.
func (c *Program) SensorsOf([]int) []int { return nil }

// SumsOfP gives the sums of |P| that the norm takes.
func (c *Program) SumsOfP(weights *model.Weights) []float64 {
	if c.Norms.Norm == model.NormOne {
		return weights.ColumnNorms()
	}
	return designer.RowNorms(weights)
}

// Warnings has none to give.
func (c *Program) Warnings() []hint.Message { return nil }

// Work totals the backend's pivots or steps so far.
func (c *Program) Work() designer.Work { return c.work }

// Probe solves at epsilon, and certifies both bounds.
func (c *Program) Probe(ctx context.Context, epsilon float64) (envelope.Point, envelope.Line, error) {
	design, tangent, err := c.bounds(ctx, epsilon)
	return envelope.Point{Epsilon: design.Epsilon, Delta: design.Delta}, tangent, err
}

// Solve gives the weights at epsilon.
func (c *Program) Solve(ctx context.Context, epsilon float64) (*designer.Design, envelope.Blame, error) {
	stage := c.Begin("solving", 1)
	defer stage.Advance(1)
	watch := stopwatch.Start(ctx)
	design, tangent, err := c.bounds(ctx, epsilon)
	watch.Lap(stopwatch.Solve)
	watch.Stop()
	if designer.Failure(ctx, err) != nil {
		return nil, nil, err
	}
	design.LowerBound = min(max(tangent.At(epsilon), 0), design.Delta)
	design.Outcome = designer.Outcome{Gap: design.Delta - design.LowerBound, Stopped: err != nil}
	return design, func(floor float64) []int { return c.blame(design.Weights, floor) }, nil
}

// bounds returns feasible weights and a line below the front, even with an error.
func (c *Program) bounds(ctx context.Context, epsilon float64) (*designer.Design, envelope.Line, error) {
	best := &designer.Design{Weights: c.withoutSolver(epsilon)}
	best.Performance = c.measure(best.Weights)
	if err := c.setEpsilon(ctx, epsilon); err != nil {
		return best, envelope.Line{}, err
	}
	solution, err := c.solver.Solve(ctx)
	c.work.Add(solution.Iterations, solution.Phases)
	if weights, _, unusable := c.program.Certify(solution); unusable == nil {
		c.cancelHeard(weights)
		if found := c.measure(weights); found.Delta <= best.Delta {
			best.Weights, best.Performance = weights, found
		}
	}
	intercept, slope := c.program.DualLine(solution.Y, epsilon)
	return best, envelope.Line{Intercept: intercept, Slope: slope}, err
}

// setEpsilon brings the solver to P1(epsilon), warm if it can.
func (c *Program) setEpsilon(ctx context.Context, epsilon float64) (err error) {
	if c.solver == nil {
		solver, err := c.Backend.NewSolver(ctx, backends.Options{Tol: solverTol(c.Tolerances)})
		if err != nil {
			return err
		}
		c.solver = solver
	}
	for _, row := range c.program.BoundRows {
		c.program.Rows[row].Upper = epsilon
	}
	if c.loaded && !c.Cold {
		err = c.moveBounds(epsilon)
	} else {
		err = c.solver.Load(ctx, &c.program.Program)
	}
	c.loaded = err == nil
	return err
}

func (c *Program) moveBounds(epsilon float64) error {
	for _, row := range c.program.BoundRows {
		if err := c.solver.SetRowBounds(row, math.Inf(-1), epsilon); err != nil {
			return err
		}
	}
	return nil
}

// Close frees the solver, if one was started.
func (c *Program) Close() error {
	if c.solver == nil {
		return nil
	}
	return c.solver.Close()
}
