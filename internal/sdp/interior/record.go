package interior

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// record keeps the best of each side, since rounding can spoil the last iterates.
type record struct {
	Result
	lowest, bound float64 // lowest ≤ the optimal λ ≤ bound
	lastGap       float64 // the gap at the last iteration that made progress
	stalls        int     // iterations since then
}

func (r *record) update(s *solver) {
	if s.y[0] > r.lowest {
		r.lowest = s.y[0]
		r.Weights = s.stresses.inGivenOrder(s.y[1:])
	}
	bound := s.bound()
	if bound < r.bound {
		r.bound = bound
		s.certify(&r.Dual)
	}
	r.stalls++
	if gap := r.bound - r.lowest; gap < stallShare*r.lastGap {
		r.lastGap = gap
		r.stalls = 0
	}
}

func (r *record) isFinal(p problem.Problem) bool {
	isSolved := r.bound-r.lowest <= exactGap*r.lowest
	if len(p.Links) > exactLinks && r.lowest > 0 {
		isSolved = isSolved || rate(p, r.bound) <= (1+roughGap)*rate(p, r.lowest)
	}
	return isSolved || r.bound < negligibleLowest || r.stalls >= patience || r.Iterations >= maxIterations
}

// rate is −log of the convergence factor at λ. The rounds are inversely proportional to it.
func rate(p problem.Problem, lowest float64) float64 {
	factor := (ceiling - lowest) / (ceiling + lowest)
	if p.Nonnegative {
		factor = 1 - lowest
	}
	return -math.Log(max(factor, 0))
}

func (r *record) progress(p problem.Problem) problem.Progress {
	objective := func(lowest float64) float64 {
		if p.Nonnegative {
			return max(1-lowest, 0)
		}
		return max(p.Objective(lowest, ceiling), 1)
	}
	return problem.Progress{Iteration: r.Iterations, Objective: objective(r.lowest), LowerBound: objective(r.bound)}
}

// bound is the bound on λ that the multipliers give, their residual included. It rests
// on |wₑ| ≤ 1.
func (s *solver) bound() float64 {
	residual := s.residual(false)
	value := ceiling*trace(s.cones[1].x) + s.signs.dualValue()
	return (value + vec.Norm1(residual[1:])) / max(1-residual[0], math.SmallestNonzeroFloat64)
}

// certify overwrites dual with the present multipliers.
func (s *solver) certify(dual *problem.Dual) {
	if dual.Low.Data == nil {
		dual.Low, dual.High = dense.New(s.Nodes, s.Nodes), dense.New(s.Nodes, s.Nodes)
	}
	for i := range s.Nodes {
		copy(dense.Row(dual.Low, i)[:i+1], dense.Row(s.cones[0].xFactor, i))
		copy(dense.Row(dual.High, i)[:i+1], dense.Row(s.cones[1].xFactor, i))
	}
	dual.Diagonal = s.signs.diagonalMultipliers()
	if s.IsStress() {
		forces := make([]float64, len(s.y))
		for _, c := range s.cones {
			c.addAdjoint(forces, 1, c.x)
		}
		dual.Balance = s.stresses.multipliers(forces[1:], s.Kernel)
	}
}
