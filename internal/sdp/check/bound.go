package check

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// LowerBound is the bound that problem.Dual describes, with every rounding error
// counted against it. A dual that proves nothing gives the trivial bound.
func LowerBound(p problem.Problem, dual problem.Dual, threads int) float64 {
	low, high := newGram(p, dual.Low, threads), newGram(p, dual.High, threads)
	if p.Nonnegative {
		return atLeast(0, modulusBound(p, dual, low, high))
	}
	return atLeast(1, low.leastTrace/highSide(p, dual, low, high))
}

// atLeast replaces a bound that is useless or no number.
func atLeast(trivial, bound float64) float64 {
	if bound > trivial && !math.IsInf(bound, 1) {
		return bound
	}
	return trivial
}

// gram describes Y = FFᵀ, which is positive semidefinite whatever F holds.
type gram struct {
	factor                dense.Matrix
	leastTrace, mostTrace float64   // bounds on the trace of Y off the kernel
	links                 []float64 // aₑᵀYaₑ
	rounding              float64   // bounds the relative error of links, and of a sum over them
}

// newGram projects F off the kernel. The projection need not be exact, since the bound
// is that of the F which results.
func newGram(p problem.Problem, given dense.Matrix, threads int) gram {
	g := gram{links: make([]float64, len(p.Links))}
	g.rounding = float64(given.Cols+p.Nodes+len(p.Links)+p.Kernel.Cols) * epsilon
	if given.Cols == 0 {
		return g
	}
	g.factor = dense.New(p.Nodes, given.Cols)
	for i := range p.Nodes {
		copy(dense.Row(g.factor, i), dense.Row(given, i))
	}
	along := dense.New(p.Kernel.Cols, given.Cols)
	dense.Gemm(threads, blas.Trans, blas.NoTrans, 1, p.Kernel, g.factor, 0, along)
	dense.Gemm(threads, blas.NoTrans, blas.NoTrans, -1, p.Kernel, along, 1, g.factor)
	dense.Gemm(threads, blas.Trans, blas.NoTrans, 1, p.Kernel, g.factor, 0, along)

	trace := 0.0
	for i := range p.Nodes {
		trace += floats.Dot(dense.Row(g.factor, i), dense.Row(g.factor, i))
	}
	// Twice what is left along the kernel covers its rounding and the kernel's defect.
	g.leastTrace = trace*(1-g.rounding) - 2*floats.Dot(along.Data, along.Data)
	g.mostTrace = trace * (1 + g.rounding)
	difference := make([]float64, given.Cols)
	for e, link := range p.Links {
		floats.SubTo(difference, dense.Row(g.factor, link[0]), dense.Row(g.factor, link[1]))
		g.links[e] = floats.Dot(difference, difference)
	}
	return g
}

// highSide bounds tr Y₂ + ½Σₑ|rₑ| from above. As |wₑ| ≤ ½λmax for any L ⪰ 0, it bounds
// ⟨L, Y₁⟩/λmax for any stress.
func highSide(p problem.Problem, dual problem.Dual, low, high gram) float64 {
	rounding := max(low.rounding, high.rounding)
	sum := 0.0
	for e, link := range p.Links {
		residual, size := low.links[e]-high.links[e], low.links[e]+high.links[e]
		balanceSize := 0.0
		for k := range dual.Balance.Cols {
			multiplier := dense.Row(dual.Balance, link[0])[k] - dense.Row(dual.Balance, link[1])[k]
			term := multiplier * (dense.Row(p.Kernel, link[0])[k] - dense.Row(p.Kernel, link[1])[k])
			residual -= term
			balanceSize += math.Abs(term)
		}
		sum += math.Abs(residual) + rounding*size + float64(p.Kernel.Cols+2)*epsilon*balanceSize
	}
	return (high.mostTrace + sum/2) * (1 + rounding)
}

// modulusBound rests on 0 ≤ wₑ ≤ 1 and Lᵢᵢ ≤ 1.
func modulusBound(p problem.Problem, dual problem.Dual, low, high gram) float64 {
	rounding := max(low.rounding, high.rounding)
	nu := make([]float64, p.Nodes)
	for i, multiplier := range dual.Diagonal {
		nu[i] = max(multiplier, 0)
	}
	cost := high.mostTrace + floats.Sum(nu)
	for e, link := range p.Links {
		cover := high.links[e] + nu[link[0]] + nu[link[1]]
		cost += max(0, low.links[e]*(1+rounding)-cover*(1-rounding))
	}
	return (low.leastTrace - cost*(1+rounding)) / (low.mostTrace + high.mostTrace) * (1 - rounding)
}
