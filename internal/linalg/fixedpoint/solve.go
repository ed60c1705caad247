// Package fixedpoint solves x = Ax + b for a sparse A, and stays fast when ρ(A) is near 1.
// [Solve] asks only that the solution be unique, and [Limit] that the iteration reach it.
package fixedpoint

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/mindegree"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// ErrDiverges means that x = Ax + b was not solved: I − A is singular or nearly
// so, or A ≥ 0 and ρ(A) ≥ 1.
var ErrDiverges = errors.New("the iteration has no limit that can be computed")

// Components up to this size are factorised in full at once.
const smallComponent = 48

// So are those up to largestShared, if manySystems share the cost.
const largestShared, manySystems = 20_000, 16

// attempt is a preconditioner, and the iterations that it is given.
type attempt struct {
	multigrid  bool
	drop       float64 // of an incomplete LU factorisation
	reordered  bool    // whether that takes a minimum-degree order
	iterations int
}

var (
	byMultigrid = attempt{multigrid: true, iterations: 60}
	byPattern   = attempt{drop: noFill, iterations: 100} // it costs about one product with A
	byCoarseLU  = attempt{drop: coarseDrop, reordered: true, iterations: 600}
	byFineLU    = attempt{drop: fineDrop, reordered: true, iterations: 300}
	byExactLU   = attempt{reordered: true, iterations: 100}
	byPatience  = attempt{drop: noFill, reordered: true, iterations: 10000} // where the exact factors are too dense
)

// The attempts that a component gets in turn.
var (
	smallAttempts  = []attempt{byExactLU, byPatience}
	usualAttempts  = []attempt{byPattern, byCoarseLU, byFineLU, byExactLU, byPatience}
	sharedAttempts = append([]attempt{byExactLU}, usualAttempts...)
	smoothAttempts = append([]attempt{byMultigrid}, usualAttempts...)
)

// System is one right-hand side. X holds a guess, and then the solution.
type System struct {
	B, X []float64
	// Slack is a residual that may be left in each row, besides that of rounding.
	Slack float64
}

// ErrSingular means that I − A is singular, or too nearly so.
var ErrSingular = errors.New("the equations have no unique solution")

// Solve finds x = Ax + b for each system, whether or not the iteration converges.
func Solve(ctx context.Context, a *sparse.Matrix, systems ...System) error {
	err := solve(ctx, a, false, systems)
	if errors.Is(err, ErrDiverges) {
		return ErrSingular
	}
	return err
}

// Limit is [Solve] for an iteration that should converge. It gives ErrDiverges where a
// pivot shows that it does not, which for A ≥ 0 spares most of a vain solve.
func Limit(ctx context.Context, a *sparse.Matrix, systems ...System) error {
	return solve(ctx, a, true, systems)
}

// solve sweeps if A is large and a clear contraction, and does the rest component by component.
func solve(ctx context.Context, a *sparse.Matrix, mustConverge bool, systems []System) error {
	if sweepIfCheaper(ctx, a, systems) {
		return nil
	}
	c := component{whole: a, mustConverge: mustConverge, place: make([]int32, a.Size())}
	for nodes := range a.Components() {
		if len(nodes) == 1 {
			i := int(nodes[0])
			pivot := a.Pivot(i)
			if pivot == 0 || mustConverge && !(pivot > 0) {
				return ErrDiverges
			}
			solveAlone(a, i, pivot, systems)
			continue
		}
		c.load(nodes, len(systems))
		for _, s := range systems {
			if err := c.solve(ctx, s); err != nil {
				return err
			}
		}
	}
	return nil
}

// solveAlone solves a row that is on no cycle but its own.
func solveAlone(a *sparse.Matrix, i int, pivot float64, systems []System) {
	for _, s := range systems {
		s.X[i] = 0
		s.X[i] = (s.B[i] + a.RowTimes(i, s.X)) / pivot
	}
}

// component is a diagonal block and its preconditioner, which is made on demand.
type component struct {
	whole        *sparse.Matrix
	nodes, place []int32
	block        sparse.Matrix
	factors      factors
	inverse      preconditioner
	attempts     []attempt // those left, the present one first
	mustConverge bool
	factorised   bool
	ordered      bool
	krylov       krylov

	residual, correction []float64
}

func (c *component) load(nodes []int32, systems int) {
	c.nodes, c.attempts, c.factorised, c.ordered = append(c.nodes[:0], nodes...), usualAttempts, false, false
	if len(nodes) <= smallComponent {
		c.attempts, c.ordered = smallAttempts, true
	} else if suitsMultigrid(c.whole, nodes) {
		c.attempts = smoothAttempts
		c.orderByDistance()
	} else if systems >= manySystems && len(nodes) <= largestShared {
		c.attempts = sharedAttempts
	}
	c.residual, c.correction = vec.Resize(c.residual, len(nodes)), vec.Resize(c.correction, len(nodes))
}

func (c *component) solve(ctx context.Context, s System) error {
	if c.backwardError(s, wantedError) <= wantedError {
		return nil
	}
	for ; len(c.attempts) > 0; c.attempts, c.factorised = c.attempts[1:], false {
		if err := c.factorise(ctx); errors.Is(err, errTooDense) || errors.Is(err, errNoHierarchy) {
			continue
		} else if err != nil {
			return err
		}
		if c.refine(ctx, s) <= acceptedError {
			return nil
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return ErrDiverges
}

func (c *component) factorise(ctx context.Context) error {
	if c.factorised {
		return nil
	}
	attempt := c.attempts[0]
	if attempt.reordered && !c.ordered {
		if err := c.reorder(ctx); err != nil {
			return err
		}
	}
	c.block.Restrict(c.whole, c.nodes, c.place)
	var err error
	if attempt.multigrid {
		var levels *multigrid
		if levels, err = newMultigrid(ctx, &c.block, slices.Repeat([]float64{1}, len(c.nodes))); err == nil {
			c.inverse = levels.newCycle(1)
		}
	} else {
		c.inverse, err = &c.factors, c.factors.factorise(ctx, &c.block, attempt.drop, c.mustConverge && !c.block.Signed())
	}
	c.factorised = err == nil
	return err
}

func (c *component) reorder(ctx context.Context) error {
	c.block.Restrict(c.whole, c.nodes, c.place)
	entries := make([]mindegree.Entry, 0, len(c.block.Col))
	for i := range c.block.Size() {
		cols, _ := c.block.Row(i)
		for _, j := range cols {
			entries = append(entries, mindegree.Entry{Row: int32(i), Col: j})
		}
	}
	order, err := mindegree.Order(ctx, len(c.nodes), entries)
	if err != nil {
		return err
	}
	for k, i := range order {
		order[k] = c.nodes[i]
	}
	c.nodes, c.ordered = order, true
	return nil
}

// refine is iterative refinement. It corrects x until rounding or the attempt's
// budget stops it, and returns the error left.
func (c *component) refine(ctx context.Context, s System) float64 {
	const mostPasses = 8
	left, budget := c.backwardError(s, wantedError), c.attempts[0].iterations
	for pass := 0; pass < mostPasses && left > wantedError; pass++ {
		scale := vec.UnitScale(vec.MaxAbs(c.residual))
		for k := range c.residual {
			c.residual[k] *= scale
		}
		if !c.krylov.solve(ctx, &c.block, c.inverse, c.correction, c.residual, max(wantedError/left/reductionMargin, strongestReduction), &budget) {
			break
		}
		for k, i := range c.nodes {
			s.X[i] += c.correction[k] / scale
		}
		before := left
		left = c.backwardError(s, wantedError)
		if left <= acceptedError && left > before/2 {
			break
		}
	}
	if s.Slack > 0 && left > wantedError {
		return c.backwardError(s, acceptedError)
	}
	return left
}

// backwardError sets the residual, and returns its largest share of a row's terms.
// Entries far below the largest are held only to its scale, and a residual of the slack
// counts as the error allowed.
func (c *component) backwardError(s System, allowed float64) (worst float64) {
	floor := leastRowSize
	for _, i := range c.nodes {
		floor = max(floor, smallEntryShare*math.Abs(s.X[i]))
	}
	floor += s.Slack / allowed
	for k, i := range c.nodes {
		residual, size := s.B[i]-s.X[i], math.Abs(s.B[i])+math.Abs(s.X[i])+floor
		cols, values := c.whole.Row(int(i))
		for at, j := range cols {
			term := values[at] * s.X[j]
			residual, size = residual+term, size+math.Abs(term)
		}
		c.residual[k], worst = residual, max(worst, math.Abs(residual)/size)
	}
	return worst
}

// orderByDistance sorts the nodes by a breadth-first search, which keeps neighbours near
// each other in memory.
func (c *component) orderByDistance() {
	c.block.Restrict(c.whole, c.nodes, c.place)
	order := c.block.Graph().Search().From(0)
	for k, i := range order {
		order[k] = c.nodes[i]
	}
	c.nodes = order
}
