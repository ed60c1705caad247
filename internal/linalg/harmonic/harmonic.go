// Package harmonic solves the Dirichlet problem on a graph: each interior node
// holds the weighted mean of its neighbours, and the boundary nodes are fixed.
package harmonic

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/graph"
	"github.com/hdc/hdc/internal/linalg/fixedpoint"

	"gonum.org/v1/gonum/mat"
)

// Graph is a directed graph with at least one node of each kind. Nodes 0 to
// Boundary−1 are the boundary, and node Boundary+i is interior node i.
type Graph struct {
	Boundary, Interior int
	// Neighbours lists the other nodes that interior node i averages, in ascending order.
	Neighbours func(i int) []int32
	// Weights lists wᵢⱼ row by row, in step with Neighbours. They must be finite
	// and not zero; nil means all ones.
	Weights []float64
}

// isSigned reports whether a weight is negative.
func (g Graph) isSigned() bool {
	return slices.ContainsFunc(g.Weights, func(w float64) bool { return w < 0 })
}

func (g Graph) edges() (count int) {
	for i := range g.Interior {
		count += len(g.Neighbours(i))
	}
	return count
}

// ErrSingular means that weights of both signs leave the interior's values open.
var ErrSingular = errors.New("the negative link weights cancel the positive ones: the system is singular, or too nearly so to solve")

// columnsAtOnce is how many right-hand sides share a factorisation.
const columnsAtOnce = 64

// Bytes is about the memory that Solve takes: the answer, the columns at work, and the matrix.
func Bytes(interior, boundary, links float64) float64 {
	const numberBytes, linkBytes = 8, 24
	return numberBytes*interior*(boundary+2*min(boundary, columnsAtOnce)) + linkBytes*links
}

// Solve returns the Interior×Boundary matrix X for which
//
//	xᵢ = pass · Σⱼ wᵢⱼxⱼ / Σⱼ wᵢⱼ
//
// to rounding error, where j runs over the neighbours of i and boundary node k
// holds the k-th unit vector. Nodes that the boundary does not reach get zeros.
// pass must be in (0, 1], and 1 if a weight is negative.
func Solve(ctx context.Context, g Graph, pass float64) (*mat.Dense, error) {
	x := mat.NewDense(g.Interior, g.Boundary, nil)
	return x, Entries(ctx, g, pass, x.Set)
}

// Entries is [Solve] without the matrix. It hands over each entry, from any goroutine but
// from only one for each column, and may repeat some.
func Entries(ctx context.Context, g Graph, pass float64, set func(i, k int, x float64)) error {
	s, least := newSystem(g, pass), 0.0 // only rounding can give less
	if g.isSigned() {
		if err := s.checkRegular(ctx); err != nil {
			return err
		}
		least = math.Inf(-1)
	} else if g.Weights != nil && s.hangsByWeakLinks() {
		return s.eliminate(ctx, g.Boundary, set)
	} else if g.isSymmetric() {
		err := fixedpoint.SolveReversible(ctx, s.interior, s.degrees, s.boundary, g.Boundary, func(first, width int, x []float64) {
			for row, i := range s.nodes {
				for c := range min(width, g.Boundary-first) {
					set(int(i), first+c, max(x[row*width+c], least))
				}
			}
		})
		if !errors.Is(err, fixedpoint.ErrSingular) {
			return err
		}
	}
	err := fixedpoint.SolveColumns(ctx, s.interior, g.Boundary, columnsAtOnce, s.load, func(k int, x []float64) {
		for row, i := range s.nodes {
			set(int(i), k, max(x[row], least))
		}
	})
	if errors.Is(err, fixedpoint.ErrSingular) && g.isSigned() {
		return ErrSingular
	}
	return err
}

// CheckRegular returns ErrSingular if Solve would find no unique solution.
func CheckRegular(ctx context.Context, g Graph) error { return newSystem(g, 1).checkRegular(ctx) }

// Reached tells for each interior node whether a path leads to it from the boundary.
func Reached(g Graph) []bool {
	reached := make([]bool, g.Interior)
	for _, i := range g.outwards() {
		reached[i] = true
	}
	return reached
}

// outwards lists the interior nodes that the boundary reaches, with neighbours near each other.
func (g Graph) outwards() []int32 {
	listeners := graph.Transpose(g.Boundary+g.Interior, func(node int) []int32 {
		if node < g.Boundary {
			return nil
		}
		return g.Neighbours(node - g.Boundary)
	})
	search, order := listeners.Search(), make([]int32, 0, g.Interior)
	for k := range int32(g.Boundary) {
		for _, node := range search.From(k)[1:] {
			order = append(order, node-int32(g.Boundary))
		}
	}
	return order
}

// rows gives the weights of each interior node, and nil for all ones.
func (g Graph) rows() func(i int) []float64 {
	if g.Weights == nil {
		return func(int) []float64 { return nil }
	}
	start := make([]int, g.Interior+1)
	for i := range g.Interior {
		start[i+1] = start[i] + len(g.Neighbours(i))
	}
	return func(i int) []float64 { return g.Weights[start[i]:start[i+1]] }
}

// isSymmetric reports whether every link in the interior is the same both ways.
func (g Graph) isSymmetric() bool {
	weights := g.rows()
	for i := range g.Interior {
		for at, node := range g.Neighbours(i) {
			j := int(node) - g.Boundary
			if j < 0 {
				continue
			}
			back, found := slices.BinarySearch(g.Neighbours(j), int32(g.Boundary+i))
			if !found || g.Weights != nil && weights(i)[at] != weights(j)[back] {
				return false
			}
		}
	}
	return true
}
