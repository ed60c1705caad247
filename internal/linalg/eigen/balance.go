package eigen

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// normalise brings a's largest entry near 1, and returns the factor.
func normalise(a *sparse.Matrix) float64 {
	unit := vec.UnitScale(vec.MaxAbs(a.Val))
	floats.Scale(unit, a.Val)
	return unit
}

// maxSweeps is enough for Osborne's iteration to even out neighbours whose units span
// the whole range of floating point.
const maxSweeps = 100

// similarity is a matrix that has been replaced by D⁻¹AD, with D = diag(exp(logs)).
// D itself may be far beyond the range of floating point.
type similarity struct {
	a     *sparse.Matrix
	logs  []float64
	trial []float64 // scratch for a's values
}

func newSimilarity(a *sparse.Matrix) *similarity {
	return &similarity{a, make([]float64, a.Size()), make([]float64, len(a.Val))}
}

// balance brings an irreducible a near its diagonal similarity of least Frobenius
// norm, which is the nearest to a normal matrix, and returns the logarithms of D.
// Without it, rounding moves the eigenvalues of weights in mixed units, or of a long
// chain that leans one way, by more than their size.
func balance(ctx context.Context, a *sparse.Matrix, share float64) []float64 {
	s := newSimilarity(a)
	s.scaleIfSmaller(a.SymmetrisingLogs())
	for range maxSweeps {
		step := osborneStep(a)
		if !(vec.MaxAbs(step) > sweepTolerance) || ctx.Err() != nil || !vec.Finite(s.try(step)) {
			break
		}
		s.accept(step)
	}
	s.minimiseNorm(ctx, share)
	return s.logs
}

// osborneStep evens each row's 1-norm with its column's (Osborne, 1960). All nodes
// move at once, so each goes half of the way.
func osborneStep(a *sparse.Matrix) []float64 {
	rows, columns := make([]float64, a.Size()), make([]float64, a.Size())
	for i := range rows {
		cols, values := a.Row(i)
		for at, j := range cols {
			if int(j) != i {
				rows[i] += math.Abs(values[at])
				columns[j] += math.Abs(values[at])
			}
		}
	}
	step := make([]float64, a.Size())
	for i := range step {
		if rows[i] > 0 && columns[i] > 0 {
			step[i] = (math.Log(rows[i]) - math.Log(columns[i])) / 4
		}
	}
	return step
}

// try sets the trial values to those after a step, and returns the largest magnitude.
func (s *similarity) try(step []float64) (largest float64) {
	for i, own := range step {
		for at := s.a.Start[i]; at < s.a.Start[i+1]; at++ {
			s.trial[at] = s.a.Val[at] * math.Exp(step[s.a.Col[at]]-own)
			largest = max(largest, math.Abs(s.trial[at]))
		}
	}
	return largest
}

func (s *similarity) accept(step []float64) {
	copy(s.a.Val, s.trial)
	floats.Add(s.logs, step)
}

// scaleIfSmaller takes a step if it lowers the Frobenius norm.
func (s *similarity) scaleIfSmaller(step []float64) bool {
	unit, change := vec.UnitScale(s.try(step)), 0.0
	for at, v := range s.a.Val {
		before, after := unit*v, unit*s.trial[at]
		change += (after - before) * (after + before)
	}
	if !(change < 0) {
		return false
	}
	s.accept(step)
	return true
}

// dropSigns replaces an irreducible a by |a| if a = ±S|a|S for a diagonal S of
// signs. The radius is the same, and that of |a| has bounds on both sides.
func dropSigns(a *sparse.Matrix) {
	flipped := make([]bool, a.Size())
	fits := func(negated bool) bool {
		for edge := range a.Graph().Search().Tree(0) {
			flipped[edge.Node] = flipped[edge.Parent] != (a.Val[a.Start[edge.Parent]+edge.At] < 0) != negated
		}
		for i := range flipped {
			cols, values := a.Row(i)
			for at, j := range cols {
				if flipped[j] != (flipped[i] != (values[at] < 0) != negated) {
					return false
				}
			}
		}
		return true
	}
	if a.Signed() && (fits(false) || fits(true)) {
		a.Abs()
	}
}
