package steadystate

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// allocateValues makes room for Values, and fills the anchors' rows: with the identity,
// or with a Gaussian matrix if there are many.
func (a *Aim) allocateValues() error {
	k, nodes := a.Network.Anchors(), len(a.nodes)
	columns := min(k, sketchColumns)
	if err := memory.Check("the design", 2*8*float64(nodes)*float64(columns)); err != nil {
		return err
	}
	a.Values, a.Sketched = mat.NewDense(nodes, columns, nil), k > columns
	random := rand.New(rand.NewPCG(1, 3))
	for anchor := range k {
		if !a.Sketched {
			a.Values.Set(anchor, anchor, 1)
			continue
		}
		for c := range columns {
			a.Values.Set(anchor, c, random.NormFloat64())
		}
	}
	return nil
}

// scaleValues brings the largest row's 1-norm near 1, by a power of two, which it returns.
func (a *Aim) scaleValues() float64 {
	scale := vec.UnitScale(largestRow(a.Values, 0, vec.Norm1))
	a.Values.Scale(scale, a.Values)
	return scale
}

// largestRow is the largest norm among the rows from first on.
func largestRow(m *mat.Dense, first int, norm func([]float64) float64) (largest float64) {
	rows, _ := m.Dims()
	for i := first; i < rows; i++ {
		largest = max(largest, norm(m.RawRowView(i)))
	}
	return largest
}

// setTarget fills Values and LeastRounds from a problem on a.Network.
func (a *Aim) setTarget(ctx context.Context, problem *model.Problem) (err error) {
	if err := a.allocateValues(); err != nil {
		return err
	}
	k := problem.Anchors()
	for i := range problem.Sensors() {
		anchors, target := problem.TargetEntries(i)
		row := a.Values.RawRowView(k + i)
		share := 1.0
		if a.KeepsSums {
			share = 1 / floats.Sum(target)
		}
		for at, v := range target {
			if v != 0 {
				vec.AddScaled(row, share*v, a.Values.RawRowView(int(anchors[at])))
			}
		}
	}
	a.scaleValues()
	a.LeastRounds, err = leastRounds(ctx, a.Network, allAnchors(a.Network), problem.Target(), a.Unit)
	return err
}

// targetError is ‖(I − P − diag lag)⁻¹B − W‖∞, or +Inf if the weights have no limit.
func targetError(ctx context.Context, problem *model.Problem, w *model.Weights) (float64, error) {
	var found rounds.Errors
	e, err := newEquations(ctx, w)
	if err == nil {
		found, err = e.Errors(ctx, problem)
	}
	return worstOf(found.Norms, err)
}

// SumsToOne reports whether each sensor's weights sum to 1, to rounding.
func SumsToOne(w *model.Weights) bool {
	for i := range w.Sensors() {
		sum := floats.Sum(w.LinkWeights(i)) + rounds.OwnWeight(w, i)
		if math.Abs(sum-1) > keptSumTolerance*max(1, vec.Norm1(w.LinkWeights(i))) {
			return false
		}
	}
	return true
}
