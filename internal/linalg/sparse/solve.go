package sparse

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/mindegree"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// ErrDiverges means that x = Ax + b was not solved: I − A is singular or nearly
// so, or A ≥ 0 and ρ(A) ≥ 1.
var ErrDiverges = errors.New("the iteration has no limit that can be computed")

// Components up to this size are factorised in full at once.
const smallComponent = 48

// attempts are the preconditioners tried in turn on a component. The first is multigrid,
// where that suits. The second costs about as much as a product with A; the others take
// a minimum-degree order, and the one that drops nothing is exact.
var attempts = []struct {
	drop       float64
	iterations int
}{{iterations: 60}, {noFill, 100}, {coarseDrop, 600}, {fineDrop, 300}, {0, 100}, {noFill, 10000}}

const multigridAttempt, firstOrderedAttempt, exactAttempt = 0, 2, 4

// System is one right-hand side. X holds a guess, and then the solution.
type System struct {
	B, X []float64
	// Slack is a residual that may be left in each row, besides that of rounding.
	Slack float64
}

// Solve finds x = Ax + b for each system: by sweeps if A is large and a clear contraction,
// and what they leave component by component.
func Solve(ctx context.Context, a *Matrix, systems ...System) error {
	if sweepIfCheaper(ctx, a, systems) {
		return nil
	}
	c := component{whole: a, place: make([]int32, a.Size())}
	for nodes := range a.Components() {
		if len(nodes) == 1 {
			if !solveAlone(a, int(nodes[0]), systems) {
				return ErrDiverges
			}
			continue
		}
		c.load(nodes)
		for _, s := range systems {
			if err := c.solve(ctx, s); err != nil {
				return err
			}
		}
	}
	return nil
}

// solveAlone solves a row that is on no cycle but its own.
func solveAlone(a *Matrix, i int, systems []System) bool {
	pivot := a.pivot(i)
	for _, s := range systems {
		s.X[i] = 0
		s.X[i] = (s.B[i] + a.RowTimes(i, s.X)) / pivot
	}
	return pivot > 0
}

// component is a diagonal block and its preconditioner, which is made on demand.
type component struct {
	whole        *Matrix
	nodes, place []int32
	block        Matrix
	factors      factors
	inverse      preconditioner
	attempt      int
	factorised   bool
	ordered      bool
	krylov       krylov

	residual, correction []float64
}

func (c *component) load(nodes []int32) {
	c.nodes, c.attempt, c.factorised, c.ordered = append(c.nodes[:0], nodes...), multigridAttempt+1, false, false
	if len(nodes) <= smallComponent {
		c.attempt, c.ordered = exactAttempt, true
	} else if c.whole.suitsMultigrid(nodes) {
		c.attempt = multigridAttempt
		c.whole.orderByDistance(c.nodes, c.place)
	}
	c.residual, c.correction = vec.Resize(c.residual, len(nodes)), vec.Resize(c.correction, len(nodes))
}

func (c *component) solve(ctx context.Context, s System) error {
	if c.backwardError(s, wantedError) <= wantedError {
		return nil
	}
	for ; c.attempt < len(attempts); c.attempt, c.factorised = c.attempt+1, false {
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
	if c.attempt >= firstOrderedAttempt && !c.ordered {
		if err := c.reorder(ctx); err != nil {
			return err
		}
	}
	c.block.Restrict(c.whole, c.nodes, c.place)
	var err error
	if c.attempt == multigridAttempt {
		c.inverse, err = newMultigrid(ctx, &c.block, slices.Repeat([]float64{1}, len(c.nodes)))
	} else {
		c.inverse, err = &c.factors, c.factors.factorise(ctx, &c.block, attempts[c.attempt].drop)
	}
	c.factorised = err == nil
	return err
}

func (c *component) reorder(ctx context.Context) error {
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
	left, budget := c.backwardError(s, wantedError), attempts[c.attempt].iterations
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
