package check

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// refute says what a dual shows about a stress that was not found.
//
// Any stress L ⪰ 0 has λmin(Y₁)·λmax ≤ ⟨L, Y₁⟩ ≤ highSide·λmax, so a Y₁ that is clearly
// definite leaves only L = 0. Where stresses of lower rank exist, Y₁ is singular, and
// a dual in floating point proves no more than a huge condition number.
func refute(p problem.Problem, dual problem.Dual, threads int) *problem.InfeasibleError {
	low, high := newGram(p, dual.Low, threads), newGram(p, dual.High, threads)
	if !(low.leastTrace > 0) {
		return &problem.InfeasibleError{Reason: "the search ended without one"}
	}
	limit := highSide(p, dual, low, high)
	y := dense.New(p.Nodes, p.Nodes)
	dense.Gemm(threads, blas.NoTrans, blas.Trans, 1, low.factor, low.factor, 0, y)
	lowest, _, err := extremes(p, y, threads)
	if err == nil && lowest > limit+low.rounding*low.mostTrace {
		return &problem.InfeasibleError{Proven: true, Reason: "the links are too few to hold any positive semidefinite stress"}
	}

	bound := atLeast(1, low.leastTrace/limit)
	failure := &problem.InfeasibleError{Nodes: loosest(low.factor)}
	failure.Reason = fmt.Sprintf("any stress on these links has a condition number of at least 1e%d", int(math.Log10(bound)))
	if failure.Nodes != nil {
		failure.Reason += ", and these nodes are held least"
	}
	return failure
}

// loosest returns the nodes that move most in the motions F, which no stress resists,
// if they are few.
func loosest(motions dense.Matrix) []int {
	moves := make([]float64, motions.Rows)
	for i := range moves {
		moves[i] = floats.Dot(dense.Row(motions, i), dense.Row(motions, i))
	}
	var nodes []int
	threshold := blameShare * slices.Max(moves)
	for i, move := range moves {
		if move >= threshold {
			nodes = append(nodes, i)
		}
	}
	if float64(len(nodes)) > blamedShare*float64(motions.Rows) {
		return nil
	}
	return nodes
}
