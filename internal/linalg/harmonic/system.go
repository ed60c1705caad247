package harmonic

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// A row is not divided by a degree below leastDegree of Σⱼ|wᵢⱼ|.
const leastDegree = 1e-8

// system is the problem as X = AX + B, on the nodes that the boundary reaches.
type system struct {
	nodes              []int32        // of the interior, by row
	interior, boundary *sparse.Matrix // A and B
	degrees            []float64      // Σⱼ wᵢⱼ, in a common unit
	leaks              []float64      // 1 − ΣA − ΣB by row, found without that subtraction
	sizes              []float64      // Σⱼ|wᵢⱼ|, in the unit of each row
}

func newSystem(g Graph, pass float64) *system {
	s := &system{nodes: g.outwards()}
	rowOf := slices.Repeat([]int32{-1}, g.Interior)
	for row, i := range s.nodes {
		rowOf[i] = int32(row)
	}
	interior, boundary := sparse.NewBuilder(len(s.nodes), g.edges()), sparse.NewBuilder(len(s.nodes), 0)
	s.interior, s.boundary = interior.Matrix(), boundary.Matrix()
	s.degrees, s.sizes = make([]float64, len(s.nodes)), make([]float64, len(s.nodes))
	s.leaks = slices.Repeat([]float64{1 - pass}, len(s.nodes))
	weightsOf, commonUnit := g.rows(), vec.UnitScale(vec.MaxAbs(g.Weights))
	var weights []float64
	for row, i := range s.nodes {
		neighbours := g.Neighbours(int(i))
		weights = vec.Zeros(weights, len(neighbours))
		if copy(weights, weightsOf(int(i))) == 0 {
			floats.AddConst(1, weights)
		}
		unit := vec.UnitScale(vec.MaxAbs(weights)) // keeps the sums in range
		floats.Scale(unit, weights)
		degree, size := floats.Sum(weights), vec.Norm1(weights)
		divisor := degree
		if math.Abs(degree) <= leastDegree*size {
			divisor = size
			interior.Add(int32(row), 1-degree/size)
		}
		for at, node := range neighbours {
			if j := int(node) - g.Boundary; j < 0 {
				boundary.Add(node, pass*weights[at]/divisor)
			} else if rowOf[j] >= 0 {
				interior.Add(rowOf[j], pass*weights[at]/divisor)
			} else {
				s.leaks[row] += pass * weights[at] / divisor
			}
		}
		interior.EndRow()
		boundary.EndRow()
		s.degrees[row], s.sizes[row] = degree*(commonUnit/unit), size/math.Abs(divisor)
	}
	return s
}

// load makes B's columns from first on the right-hand sides.
func (s *system) load(first int, block []fixedpoint.System) {
	for row := range s.nodes {
		cols, values := s.boundary.Row(row)
		for at, k := range cols {
			if c := int(k) - first; c >= 0 && c < len(block) {
				block[c].B[row] = values[at]
			}
		}
	}
}

func (s *system) checkRegular(ctx context.Context) error {
	err := fixedpoint.CheckRegular(ctx, s.interior, s.sizes)
	if errors.Is(err, fixedpoint.ErrSingular) {
		return ErrSingular
	}
	return err
}
