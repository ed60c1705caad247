// Package harmonic solves the Dirichlet problem on a graph: each interior node
// holds the weighted mean of its neighbours, and the boundary nodes are fixed.
//
// A symmetric problem is solved by conjugate gradients (Hestenes and Stiefel, 1952),
// and any other by package sparse.
package harmonic

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// multigridPass is the share above which multigrid repays its cost. Below it,
// scaling by the diagonal leaves a condition number of at most 2/(1−pass).
const multigridPass = 0.97

// Graph is a directed graph with at least one node of each kind. Nodes 0 to
// Boundary−1 are the boundary, and node Boundary+i is interior node i.
type Graph struct {
	Boundary, Interior int
	// Neighbours lists the other nodes that interior node i averages, in ascending order.
	Neighbours func(i int) []int32
	// Weights lists wᵢⱼ row by row, in step with Neighbours. They must be finite,
	// and for Solve positive; nil means all ones.
	Weights []float64
}

// IsSigned reports whether a weight is negative, which takes [SolveSigned].
func (g Graph) IsSigned() bool {
	return slices.ContainsFunc(g.Weights, func(w float64) bool { return w < 0 })
}

func (g Graph) edges() (count int) {
	for i := range g.Interior {
		count += len(g.Neighbours(i))
	}
	return count
}

// Solve returns the Interior×Boundary matrix X for which
//
//	xᵢ = pass · Σⱼ wᵢⱼxⱼ / Σⱼ wᵢⱼ
//
// to rounding error, where j runs over the neighbours of i and boundary node k
// holds the k-th unit vector. Nodes that the boundary does not reach get zeros.
// pass must be in (0, 1].
func Solve(ctx context.Context, g Graph, pass float64) (*mat.Dense, error) {
	a, b := assemble(g, pass)
	k := g.Boundary
	var x []float64
	var err error
	symmetric := a.symmetric()
	if symmetric {
		x, err = conjugateGradients(ctx, a, b, k, preconditioner(a, k))
	}
	if !symmetric || errors.Is(err, errStalled) {
		x, err = solveGeneral(ctx, a, b, k, Reached(g))
	}
	if err != nil {
		return nil, err
	}
	for i, v := range x {
		x[i] = max(pass*v, 0) // only rounding can make it negative
	}
	return mat.NewDense(g.Interior, k, x), nil
}

// entry is one nonzero of the right-hand side, at a flat position.
type entry struct {
	at    int
	value float64
}

// assemble states the equations for y = x/pass, times each node's degree d:
// dᵢyᵢ − pass·Σⱼ wᵢⱼyⱼ = its weights on the boundary, with j over the interior.
func assemble(g Graph, pass float64) (*laplacian, []entry) {
	m, k, weights := g.Interior, g.Boundary, g.Weights
	a := &laplacian{
		start: make([]int, 1, m+1), column: make([]int32, 0, g.edges()),
		leak: make([]float64, m), pass: pass,
	}
	if weights != nil {
		a.weight = make([]float64, 0, len(weights))
	}
	var b []entry
	unit := vec.UnitScale(vec.MaxAbs(weights)) // keeps the degrees in range
	for i := range m {
		for _, node := range g.Neighbours(i) {
			w := 1.0
			if a.weight != nil {
				w = weights[0] * unit
				weights = weights[1:]
			}
			if int(node) < k {
				a.leak[i] += w
				b = append(b, entry{i*k + int(node), w})
				continue
			}
			a.leak[i] += (1 - pass) * w
			a.column = append(a.column, node-int32(k))
			if a.weight != nil {
				a.weight = append(a.weight, w)
			}
		}
		a.start = append(a.start, len(a.column))
	}
	a.setDiagonal()
	return a, b
}

func preconditioner(a *laplacian, k int) func(z, r []float64) {
	if a.pass > multigridPass {
		return newMultigrid(a, k).cycle
	}
	return func(z, r []float64) { a.scale(z, r, k, 1) }
}
