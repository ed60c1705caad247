package front

import (
	"context"
	"errors"
	"fmt"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// MaxPoints is the most points that [Sample] takes.
const MaxPoints = 1_000_000

// Solve designs weights that meet a goal. In the ∞-norm every sensor gets its own
// optimum at the design's ε, and of equal optima the one with the smallest weights. A goal
// that no weights can meet gives an [*UnreachableError], and limits that none can
// meet an [*InfeasibleError].
//
// In the weighted norm only [Price] and [Exact] have a proven optimum. The other
// goals give the best design found, which is never worse than the plain ∞-norm's.
// If that misses the goal and nothing proves the goal out of reach, it comes with
// [ErrUncertified].
func Solve(ctx context.Context, problem *model.Problem, goal Goal, opts Options) (*Design, error) {
	if err := goal.Validate(); err != nil {
		return nil, err
	}
	if opts.Norms.Residual == model.ResidualL2 && goal.kind == exactGoal {
		design, err := solveExactly(ctx, problem, opts)
		if _, unreachable := errors.AsType[*designer.Unreachable](err); !unreachable {
			return design, err
		}
	}
	t, d, err := start(ctx, problem, goal, opts)
	if err != nil {
		return nil, err
	}
	found, err := goals[goal.kind].design(d, ctx, goal.value)
	if unreachable, ok := errors.AsType[*designer.Unreachable](err); ok {
		reason := newUnreachableError(problem, goal, unreachable)
		err = hint.Spell(reason, reason.message())
	}
	if err := finish(d, explainLimits(t, err)); err != nil {
		return nil, err
	}
	return concludeDesign(ctx, t, found, d.Work())
}

// solveExactly meets the goal Exact for the Euclidean residual. A residual is zero in every norm or
// in none, so the 1-norm has the same exact designs, and its front ends at a vertex, not on a tangent.
func solveExactly(ctx context.Context, problem *model.Problem, opts Options) (*Design, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	linear, _, err := opts.complete(ctx, problem)
	if err != nil {
		return nil, err
	}
	linear.Norms.Residual = model.ResidualL1
	t, d, err := start(ctx, problem, Exact(), linear)
	if err != nil {
		return nil, err
	}
	found, err := d.WithinCost(ctx, 0)
	if err := finish(d, explainLimits(t, err)); err != nil {
		return nil, err
	}
	t.Norms = opts.Norms
	found.LowerBound, found.CostLowerBound = 0, 0
	return concludeDesign(ctx, t, found, d.Work())
}

// Trace returns the breakpoints of the front, from ε = 0 to ε_exact or else to
// (1, 0). The straight lines between them are the front.
//
// In the weighted norm it returns the best points found, by rising gain.
func Trace(ctx context.Context, problem *model.Problem, opts Options) (*Curve, error) {
	return findCurve(ctx, problem, opts, func(d designer.Interface) (*designer.Curve, error) { return d.Trace(ctx) })
}

// Sample returns the front at evenly spaced values of ε from 0 to 1, less those
// at which the problem's limits cannot be met.
func Sample(ctx context.Context, problem *model.Problem, points int, opts Options) (*Curve, error) {
	if points < 2 || points > MaxPoints {
		return nil, fmt.Errorf("%w: the number of points is %d, but must be from 2 to %d", model.ErrInvalid, points, MaxPoints)
	}
	grid := make([]float64, points)
	for i := range grid {
		grid[i] = float64(i) / float64(points-1)
	}
	return findCurve(ctx, problem, opts, func(d designer.Interface) (*designer.Curve, error) { return d.Sample(ctx, grid) })
}

func findCurve(ctx context.Context, problem *model.Problem, opts Options, find func(designer.Interface) (*designer.Curve, error)) (*Curve, error) {
	t, d, err := start(ctx, problem, Goal{}, opts)
	if err != nil {
		return nil, err
	}
	found, err := find(d)
	if err := finish(d, err); err != nil {
		return nil, err
	}
	points := make([]Point, len(found.Points))
	for i, p := range found.Points {
		points[i] = Point(p)
	}
	report, err := conclude(ctx, t, found.Summary, d.Work())
	return &Curve{report, points, found.EpsilonExact, found.CostInf, found.ReachableCosts}, err
}

// start validates the input and picks the designer for its norm.
func start(ctx context.Context, problem *model.Problem, goal Goal, opts Options) (designer.Task, designer.Interface, error) {
	if err := problem.Validate(); err != nil {
		return designer.Task{}, nil, err
	}
	opts, method, err := opts.complete(ctx, problem)
	if err != nil {
		return designer.Task{}, nil, err
	}
	t := designer.Task{
		Problem: problem, Norms: opts.Norms, Backend: opts.Backend,
		Tolerances: designer.NewTolerances(opts.Tol, problem.TargetNorm(opts.Norms.Norm)),
		Threads:    opts.Threads, Cold: opts.Cold, Progress: opts.Progress,
	}
	if t.Charges, err = charges(problem, goal, opts.Ages); err != nil {
		return t, nil, err
	}
	if opts.SearchProgress != nil {
		t.SearchProgress = func(p designer.SearchProgress) { opts.SearchProgress(SearchProgress(p)) }
	}
	d, err := method.start(ctx, t)
	return t, d, explainLimits(t, err)
}

// finish frees a designer, and adds any failure to do so to the error of its work.
func finish(d designer.Interface, err error) error {
	if closing := d.Close(); closing != nil {
		return errors.Join(err, closing)
	}
	return err
}

// charges is what a unit of each weight costs for its link's age, or nil.
func charges(problem *model.Problem, goal Goal, ages *model.Weights) (*model.Weights, error) {
	if ages == nil {
		return nil, nil
	}
	if goal.kind != priceGoal || ages.Validate() != nil || ages.Network != problem.Network {
		return nil, fmt.Errorf("%w: the links' ages need a price, and the problem's network", model.ErrInvalid)
	}
	priced := ages.Clone()
	for i := range priced.Sensors() {
		for at, age := range priced.LinkWeights(i) {
			if !(age >= 0 && vec.Finite(age)) {
				return nil, fmt.Errorf("%w: a link into %q has the age %g", model.ErrInvalid, ages.SensorName(i), age)
			}
			priced.LinkWeights(i)[at] = goal.value * age
		}
	}
	return priced, nil
}
