// Package problem states the spectral design problems and their answers, for the
// methods that solve them and the checks that prove them.
//
// Weights w on the links give L = Σₑ wₑaₑaₑᵀ, where aₑ is +1 and −1 at the ends of
// link e, and the iteration P = I − L. The columns of V span the kernel that L must
// have. Eigenvalues are those of L on the complement of V.
//
//	fastest averaging  V = 1             least κ = Highest/Lowest
//	stress             V = [1 x y (z)]   the same
//	fastest mixing     V = 1, P ≥ 0      least modulus max(1 − Lowest, Highest − 1)
package problem

import (
	"math"

	"gonum.org/v1/gonum/blas/blas64"
)

// Problem is a design problem on a connected graph with more nodes than the kernel
// has columns.
type Problem struct {
	Nodes int
	Links [][2]int // each pair once, and no loops

	// Kernel is V: Nodes×k with orthonormal columns, the first of them constant.
	Kernel blas64.General

	// Nonnegative asks for fastest mixing. The kernel is then the constants alone.
	Nonnegative bool
}

// Constants returns the kernel of an averaging problem.
func Constants(nodes int) blas64.General {
	column := make([]float64, nodes)
	for i := range column {
		column[i] = 1 / math.Sqrt(float64(nodes))
	}
	return blas64.General{Rows: nodes, Cols: 1, Stride: 1, Data: column}
}

// IsStress tells whether LV = 0 constrains the weights.
func (p Problem) IsStress() bool { return p.Kernel.Cols > 1 }

// Objective is what p minimises, for weights with the given extreme eigenvalues: the
// condition number, or for fastest mixing the modulus.
func (p Problem) Objective(lowest, highest float64) float64 {
	switch {
	case p.Nonnegative:
		return max(1-lowest, highest-1)
	case lowest <= 0:
		return math.Inf(1)
	}
	return highest / lowest
}

// Options control a solve. They never change its result.
type Options struct {
	Threads  int            // 0 means all
	Progress func(Progress) // if not nil, called after each iteration
}

// Progress holds a method's own estimates, which no check has seen yet.
type Progress struct {
	Iteration  int
	Objective  float64 // of the best weights so far; +Inf while there are none
	LowerBound float64
}
