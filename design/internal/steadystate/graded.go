package steadystate

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

const (
	// mostGraded is the most sensors for which I − P is eliminated as a dense matrix.
	mostGraded = 1000
	// The ratio of one level's steps to those of the level before halves up to mostGradings times.
	mostGradings = 12
	// A level takes the pivots that are at least clearPivot of the best that it could begin with.
	clearPivot = 0.1
)

// withGradedSteps adds a start that converges, if the first one of some signed links does not.
func (a *Aim) withGradedSteps(ctx context.Context, starts []Start, links *model.Weights) ([]Start, error) {
	if a.Network.Sensors() > mostGraded {
		return starts, nil
	}
	if radius, err := eigen.Radius(ctx, sparse.Of(starts[0].Weights.P())); err != nil || radius.Modulus < 1-leastDecay {
		return starts, err
	}
	w, err := copyWeights(unitSteps(links), a.Network)
	if err != nil {
		return starts, err
	}
	graded, err := gradedSteps(ctx, w)
	if graded != nil {
		starts = append(starts, Start{Name: "graded steps", Weights: graded, Fits: true})
	}
	return starts, err
}

// gradedSteps returns weights with the fixed point of w that converge, or nil if none are
// found. w must have no memory.
//
// It scales the rows of L = I − P. Gaussian elimination sorts the sensors into levels, in
// each of which the pivots have one sign, and their steps take that sign. If each level is
// slow enough to see those before it at rest, it works on their Schur complement. For a
// symmetric Laplacian that is definite on the level, so the whole converges.
func gradedSteps(ctx context.Context, w *model.Weights) (*model.Weights, error) {
	e := newElimination(w)
	for len(e.left) > 0 {
		if ctx.Err() != nil || !e.eliminateLevel() {
			return nil, ctx.Err()
		}
	}
	var best *model.Weights
	least := 1 - leastDecay
	for halvings := range mostGradings {
		graded := e.weights(w, math.Ldexp(1, -halvings))
		radius, err := eigen.Radius(ctx, sparse.Of(graded.P()))
		if err != nil {
			return nil, err
		}
		if radius.Modulus < least {
			best, least = graded, radius.Modulus
		} else if best != nil {
			break
		}
	}
	return best, nil
}

// elimination is Gaussian elimination on L with pivots from the diagonal.
type elimination struct {
	schur  *mat.Dense // in the rows and columns that are left
	left   []int
	levels int
	level  []int     // by sensor
	step   []float64 // by sensor: ±1 over the size of its row when its level began
}

func newElimination(w *model.Weights) *elimination {
	m := w.Sensors()
	e := &elimination{schur: mat.NewDense(m, m, nil), level: make([]int, m), step: make([]float64, m)}
	for i := range m {
		row := e.schur.RawRowView(i)
		row[i] = 1
		for node, weight := range w.Row(i) {
			if node >= w.Anchors() {
				row[node-w.Anchors()] -= weight
			}
		}
		e.left = append(e.left, i)
	}
	return e
}

// eliminateLevel takes the clear pivots of the commoner sign. It reports whether there was one.
func (e *elimination) eliminateLevel() bool {
	balance := 0.0
	for _, i := range e.left {
		e.step[i] = 1 / vec.Norm1(e.schur.RawRowView(i))
		balance += e.step[i] * e.schur.At(i, i)
	}
	for _, i := range e.left {
		e.step[i] = math.Copysign(e.step[i], balance)
	}
	_, first := e.bestPivot()
	if !(first > leastPivot) {
		return false
	}
	for at, pivot := e.bestPivot(); pivot >= clearPivot*first; at, pivot = e.bestPivot() {
		e.eliminate(at)
	}
	e.levels++
	return true
}

// bestPivot gives the place in left of the largest scaled pivot, and its size.
func (e *elimination) bestPivot() (place int, best float64) {
	for at, i := range e.left {
		if pivot := e.step[i] * e.schur.At(i, i); pivot > best {
			place, best = at, pivot
		}
	}
	return place, best
}

func (e *elimination) eliminate(place int) {
	k := e.left[place]
	e.left, e.level[k] = slices.Delete(e.left, place, place+1), e.levels
	pivotRow := e.schur.RawRowView(k)
	for _, i := range e.left {
		if row := e.schur.RawRowView(i); row[k] != 0 {
			floats.AddScaled(row, -row[k]/pivotRow[k], pivotRow)
			row[k] = 0
		}
	}
}

// weights relaxes each row of w by its step, times ratio to the power of its level.
func (e *elimination) weights(w *model.Weights, ratio float64) *model.Weights {
	graded := w.Clone()
	for i, step := range e.step {
		step *= math.Pow(ratio, float64(e.level[i]))
		floats.Scale(step, graded.LinkWeights(i))
		graded.SelfWeights()[i] = 1 - step*(1-w.SelfWeights()[i])
	}
	return graded
}
