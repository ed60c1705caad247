package steadystate

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// errSingular means that I − P − diag lag is singular, or too nearly so.
var errSingular = errors.New("no unique fixed point")

// equations is x = (P + diag lag)x + b for some weights, with each row relaxed so as to have
// no diagonal. That leaves the solution alone, and undoes any relaxation in the weights.
type equations struct {
	weights *model.Weights
	matrix  *sparse.Matrix
	scale   []float64 // by row: the relaxation, which multiplies b too
}

// newEquations states the equations, and returns errSingular unless their solution is unique.
func newEquations(ctx context.Context, w *model.Weights) (*equations, error) {
	// Package sparse refuses a nonnegative matrix whose powers diverge. Relaxed by 2, the
	// same equations have a negative diagonal.
	for _, relaxation := range []float64{1, 2} {
		e := relaxed(w, relaxation)
		if err := e.checkUnique(ctx); !errors.Is(err, errSingular) {
			return e, err
		}
	}
	return nil, errSingular
}

func relaxed(w *model.Weights, relaxation float64) *equations {
	k := int32(w.Anchors())
	a := &sparse.Matrix{Start: []int{0}}
	scale := make([]float64, w.Sensors())
	for i := range scale {
		pivot := 1 - ownWeight(w, i)
		diagonal := 1 - relaxation
		scale[i] = relaxation / pivot
		if math.Abs(pivot) <= leastPivot*vec.Norm1(w.LinkWeights(i)) {
			scale[i], diagonal = 1, 1-pivot
		}
		for at, node := range w.Hears(i) {
			if weight := w.LinkWeights(i)[at]; node >= k && weight != 0 {
				a.Col, a.Val = append(a.Col, node-k), append(a.Val, scale[i]*weight)
			}
		}
		if diagonal != 0 {
			a.Col, a.Val = append(a.Col, int32(i)), append(a.Val, diagonal)
		}
		a.Start = append(a.Start, len(a.Col))
	}
	return &equations{w, a, scale}
}

// ownWeight is what a sensor puts on its own states, present and earlier.
func ownWeight(w *model.Weights, i int) float64 {
	if w.HasMemory() {
		return w.SelfWeights()[i] + w.LagWeights()[i]
	}
	return w.SelfWeights()[i]
}

// checkUnique solves for a random right-hand side, which singular equations cannot meet.
func (e *equations) checkUnique(ctx context.Context) error {
	random := rand.New(rand.NewPCG(1, 2))
	probe := e.newSystem()
	for i := range probe.B {
		probe.B[i] = 0.5 + random.Float64()
	}
	if err := e.solve(ctx, probe); err != nil {
		return err
	}
	if !(vec.MaxAbs(probe.X) <= largestGain) {
		return errSingular
	}
	return nil
}

func (e *equations) newSystem() sparse.System {
	return sparse.System{B: make([]float64, len(e.scale)), X: make([]float64, len(e.scale))}
}

func (e *equations) solve(ctx context.Context, systems ...sparse.System) error {
	err := sparse.Solve(ctx, e.matrix, systems...)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if errors.Is(err, sparse.ErrDiverges) {
		return errSingular
	}
	return err
}

// columns solves for n right-hand sides, holding a few at a time. load sets b and may set a
// guess x, which is otherwise zero. use gets each solution, in order.
func (e *equations) columns(ctx context.Context, n int, load func(c int, b, x []float64), use func(c int, x []float64)) error {
	systems := make([]sparse.System, min(n, blockColumns))
	for c := range systems {
		systems[c] = e.newSystem()
	}
	for first := 0; first < n; first += len(systems) {
		systems = systems[:min(len(systems), n-first)]
		for c, s := range systems {
			clear(s.X)
			load(first+c, s.B, s.X)
			for i, scale := range e.scale {
				s.B[i] *= scale
			}
		}
		if err := e.solve(ctx, systems...); err != nil {
			return err
		}
		for c, s := range systems {
			use(first+c, s.X)
		}
	}
	return nil
}

// limit returns the fixed point for n sets of anchor states. states writes set c.
func (e *equations) limit(ctx context.Context, n int, states func(c int, u []float64)) (*mat.Dense, error) {
	limit := mat.NewDense(len(e.scale), n, nil)
	u := make([]float64, e.weights.Anchors())
	load := func(c int, b, _ []float64) {
		clear(u)
		states(c, u)
		heardSums(b, e.weights, u)
	}
	return limit, e.columns(ctx, n, load, limit.SetCol)
}

// heardSums sets each sensor's weighted sum of the states that it hears. states may end
// after the anchors, which gives Bu.
func heardSums(sums []float64, w *model.Weights, states []float64) {
	for i := range sums {
		sum, weights := 0.0, w.LinkWeights(i)
		for at, node := range w.Hears(i) {
			if int(node) >= len(states) {
				break
			}
			sum += weights[at] * states[node]
		}
		sums[i] = sum
	}
}

// deviations gives use the limit less the wanted states, for n sets of states of all nodes,
// which wanted writes. It solves E = PE + R, which keeps a small error accurate.
func deviations(ctx context.Context, w *model.Weights, n int, wanted func(c int, states []float64), use func(c int, e []float64)) error {
	e, err := newEquations(ctx, w)
	if err != nil {
		return err
	}
	states := make([]float64, w.Anchors()+w.Sensors())
	load := func(c int, residual, _ []float64) {
		clear(states)
		wanted(c, states)
		heardSums(residual, w, states)
		for i, own := range states[w.Anchors():] {
			residual[i] += (ownWeight(w, i) - 1) * own
		}
	}
	return e.columns(ctx, n, load, use)
}

// worstError is the largest of the sensors' errors, or +Inf if the solve found no limit.
func worstError(errs []float64, err error) (float64, error) {
	if err != nil && !errors.Is(err, errSingular) {
		return 0, err
	}
	if worst := vec.MaxAbs(errs); err == nil && vec.Finite(worst) {
		return worst, nil
	}
	return math.Inf(1), nil
}
