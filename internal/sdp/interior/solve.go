// Package interior solves the spectral design problems by a primal–dual interior-point
// method: the direction of Helmberg, Kojima and Monteiro (HKM), with Mehrotra's corrector.
//
// All three problems take the form
//
//	maximise λ   subject to   λI ⪯ L ⪯ 2I off the kernel,   LV = 0,
//
// where fastest mixing has (2 − λ)I on the right, w ≥ 0 and Lᵢᵢ ≤ 1. The variables are
// y = (λ, w). Each inequality has a slack S, affine in y, and a multiplier X. With F the
// linear part of all slacks, the multipliers are feasible when F*(X) + (1, 0, …) = 0.
// The slacks stay feasible throughout, so the method can stop at any iteration.
package interior

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// Result holds the best weights and the best certificate that the method met. Nothing
// in it has been checked.
type Result struct {
	Weights    []float64
	Dual       problem.Dual
	Iterations int
}

// Solve runs the method. When ctx ends it returns the result so far, if there is one,
// with the context's error.
func Solve(ctx context.Context, p problem.Problem, options problem.Options) (Result, error) {
	if err := memory.Check("the interior-point method", Bytes(p)); err != nil {
		return Result{}, err
	}
	s, err := newSolver(ctx, p, options.Threads)
	if err != nil {
		return Result{}, err
	}
	best := record{lowest: math.Inf(-1), bound: math.Inf(1), lastGap: math.Inf(1)}
	best.update(s)
	for !best.isFinal(p) {
		err = s.iterate(ctx)
		if err != nil {
			break
		}
		best.Iterations++
		best.update(s)
		if options.Progress != nil {
			options.Progress(best.progress(p))
		}
	}
	if err == dense.ErrNotPositive {
		err = nil // rounding allows no further step, and the check will tell the gap
	}
	return best.Result, err
}

// Bytes is about the memory that Solve takes.
func Bytes(p problem.Problem) float64 {
	const squares = 21 // eight for each cone, and the certificate with its check
	n, m := float64(p.Nodes), float64(len(p.Links))
	return 8 * (m*m + squares*n*n + 2*equations(p)*m)
}

// Flops is about the work of one iteration. Solve takes 10 to 30 of them.
func Flops(p problem.Problem) float64 {
	const cubes = 11 // for each cone two products, two factorisations and an inverse
	n, m := float64(p.Nodes), float64(len(p.Links))
	basic := min(equations(p), m)
	free := m - basic
	return free*free*free/3 + 2*basic*free*m + cubes*n*n*n
}

// equations is the number of equations in LV = 0 that do not hold by themselves.
func equations(p problem.Problem) float64 {
	return float64(p.Nodes * (p.Kernel.Cols - 1))
}
