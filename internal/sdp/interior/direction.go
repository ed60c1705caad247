package interior

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// centringShare is the share of the gap to aim at, from the share that the predictor
// left. The exponent falls after a short step, as in SDPT3 (Toh, Todd and Tütüncü).
func centringShare(left, step float64) float64 {
	return math.Pow(min(max(left, 0), 1), max(1, 3*step*step))
}

// findDirection linearises XS = μI:
//
//	dX = μS⁻¹ − X − sym((X·dS + W)·S⁻¹),   dS = F(dy),   F*(X + dX) + (1, 0, …) = 0.
//
// W is zero in the predictor, and the predictor's dX·dS in the corrector.
func (s *solver) findDirection(mu float64, isCorrector bool) {
	right := make([]float64, len(s.y))
	right[0] = 1
	for _, c := range s.cones {
		if isCorrector {
			c.addTimesSlack(c.product, c.dx, s.dy)
			c.addAdjoint(right, mu, c.inverse)
			c.addAdjointOfProduct(right, -1, c.product)
		}
	}
	s.signs.aim(mu, isCorrector)
	s.signs.addAdjoint(right, s.signs.dx)
	s.signs.addAdjoint(right, s.signs.x)
	s.stresses.reduce(right)
	s.solveSchur(right)

	for _, c := range s.cones {
		floats.ScaleTo(c.dx.Data, mu, c.inverse.Data)
		floats.Sub(c.dx.Data, c.x.Data)
	}
	clear(s.dy)
	s.addToDirection(right)
}

// addToDirection adds a change to dy, and its effects to dS and dX.
func (s *solver) addToDirection(change []float64) {
	floats.Add(s.dy, change)
	for _, c := range s.cones {
		c.addToDirection(change, s.dy)
	}
	s.signs.addToDirection(change)
}

// refineDirection mends what rounding in S⁻¹ and in the Schur matrix has cost the
// feasibility of X + dX, on which the bound depends. It tells whether it succeeded.
func (s *solver) refineDirection(tolerance float64) bool {
	last := math.Inf(1)
	for range maxRefinements {
		residual := s.residual(true)
		size := vec.Norm1(residual[1:])
		if size <= tolerance || size >= last {
			return size <= tolerance
		}
		last = size
		s.solveSchur(residual)
		s.addToDirection(residual)
	}
	return false
}

// residual is F*(X) + (1, 0, …) on the free variables, now or after a whole step.
func (s *solver) residual(afterStep bool) []float64 {
	residual := make([]float64, len(s.y))
	residual[0] = 1
	for _, c := range s.cones {
		c.addAdjoint(residual, 1, c.x)
		if afterStep {
			c.addAdjoint(residual, 1, c.dx)
		}
	}
	s.signs.addAdjoint(residual, s.signs.x)
	if afterStep {
		s.signs.addAdjoint(residual, s.signs.dx)
	}
	s.stresses.reduce(residual)
	return residual
}

func trace(a dense.Matrix) float64 {
	sum := 0.0
	for i := range a.Rows {
		sum += dense.Row(a, i)[i]
	}
	return sum
}
