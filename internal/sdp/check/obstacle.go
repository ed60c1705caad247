package check

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// Obstacle looks for a plain reason why p has no stress, and returns it as a proven
// *problem.InfeasibleError: nodes that their neighbours cannot hold, or a cut of at most
// d nodes in d dimensions. Finding none proves nothing.
func Obstacle(ctx context.Context, p problem.Problem) error {
	if !p.IsStress() {
		return nil
	}
	neighbours, dimensions := p.Neighbours(), p.Kernel.Cols-1
	var loose []int
	areFew := true
	for i, around := range neighbours {
		if canFold(p, []int{i}, around) {
			loose = append(loose, i)
			areFew = areFew && len(around) <= dimensions
		}
	}
	if loose != nil {
		reason := fmt.Sprintf("these nodes have fewer than %d neighbours", dimensions+1)
		if !areFew {
			reason = fmt.Sprintf("these nodes lack %d neighbours that span all %d dimensions", dimensions+1, dimensions)
		}
		return &problem.InfeasibleError{Proven: true, Nodes: loose, Reason: reason}
	}
	cut := findCut(ctx, neighbours, dimensions, func(side, cut []int) bool { return canFold(p, side, cut) })
	if cut != nil {
		slices.Sort(cut)
		return &problem.InfeasibleError{Proven: true, Nodes: cut, Reason: "the network falls apart without these nodes, so it can fold there"}
	}
	return ctx.Err()
}

// canFold checks that a side, whose links to the rest all end in the cut, rules out a
// stress. Take an affine function that vanishes on the cut, and let x equal it on the
// side and be zero elsewhere. Then xᵀLx = 0 for every stress, so x must lie in the span
// of V. Counting nodes would not do: two neighbours can hold a node that is in line with them.
func canFold(p problem.Problem, side, cut []int) bool {
	k := p.Kernel.Cols
	rows := mat.NewDense(max(len(cut), k), k, nil)
	for place, i := range cut {
		rows.SetRow(place, dense.Row(p.Kernel, i))
	}
	var svd mat.SVD
	if !svd.Factorize(rows, mat.SVDThinV) {
		return false
	}
	var functions mat.Dense
	svd.VTo(&functions)
	for column, value := range svd.Values(nil) {
		if value <= flatness && distanceFromKernel(p, side, functions.ColView(column)) > clearDistance {
			return true
		}
	}
	return false
}

// distanceFromKernel is ‖x − VVᵀx‖, where x is V·function on the side and zero elsewhere.
func distanceFromKernel(p problem.Problem, side []int, function mat.Vector) float64 {
	var v mat.Dense
	v.SetRawMatrix(p.Kernel)
	x := mat.NewVecDense(p.Nodes, nil)
	for _, i := range side {
		x.SetVec(i, mat.Dot(v.RowView(i), function))
	}
	var along, nearest mat.VecDense
	along.MulVec(v.T(), x)
	nearest.MulVec(&v, &along)
	x.SubVec(x, &nearest)
	return x.Norm(2)
}
