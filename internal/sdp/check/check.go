// Package check checks weights and dual certificates with dense algebra. It
// trusts nothing that a solver says about them.
package check

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// Check scales the weights, measures them and proves their lower bound. If they are no
// stress of full rank, it returns a *problem.InfeasibleError with what the dual shows.
func Check(p problem.Problem, weights []float64, dual problem.Dual, threads int) (problem.Answer, error) {
	if err := checkInput(p, weights, threads); err != nil {
		return problem.Answer{}, err
	}
	l := dense.New(p.Nodes, p.Nodes)
	p.Laplacian(l, weights, 0)
	forces := dense.New(p.Nodes, p.Kernel.Cols)
	dense.Gemm(threads, blas.NoTrans, blas.NoTrans, 1, l, p.Kernel, 0, forces)
	lowest, highest, err := extremes(p, l, threads)
	if err != nil {
		return problem.Answer{}, err
	}
	isSingular := lowest <= singularShare*highest
	switch {
	case isSingular && p.IsStress():
		return problem.Answer{}, refute(p, dual, threads)
	case isSingular:
		return problem.Answer{}, errors.New("the weights that were found do not converge")
	case vec.MaxAbs(forces.Data) > imbalance*highest*vec.MaxAbs(p.Kernel.Data):
		return problem.Answer{}, errors.New("the stress that was found is not in equilibrium")
	}

	scale := 2 / (lowest + highest)
	if p.Nonnegative {
		scale = min(scale, largestMixingScale(p, weights))
	}
	answer := problem.Answer{
		Weights:    floats.ScaleTo(make([]float64, len(weights)), scale, weights),
		Lowest:     scale * lowest,
		Highest:    scale * highest,
		LowerBound: LowerBound(p, dual, threads),
	}
	return answer, nil
}

func checkInput(p problem.Problem, weights []float64, threads int) error {
	gram := dense.New(p.Kernel.Cols, p.Kernel.Cols)
	dense.Gemm(threads, blas.Trans, blas.NoTrans, 1, p.Kernel, p.Kernel, 0, gram)
	for k := range gram.Rows {
		dense.Row(gram, k)[k]--
	}
	switch {
	case !(vec.Norm1(gram.Data) <= kernelDefect):
		return errors.New("the kernel's columns are not orthonormal")
	case len(weights) != len(p.Links):
		return fmt.Errorf("there are %d weights for %d links", len(weights), len(p.Links))
	case !vec.Finite(vec.MaxAbs(weights)):
		return errors.New("a weight that was found is not finite")
	case p.Nonnegative && slices.Min(weights) < 0:
		return errors.New("a mixing weight that was found is negative")
	}
	return nil
}

// largestMixingScale keeps each self-weight nonnegative, in whatever order it is summed.
func largestMixingScale(p problem.Problem, weights []float64) float64 {
	sums := make([]float64, p.Nodes)
	for e, link := range p.Links {
		sums[link[0]] += weights[e]
		sums[link[1]] += weights[e]
	}
	return (1 - float64(p.Nodes)*epsilon) / slices.Max(sums)
}

// extremes gives the lowest and the highest eigenvalue of A off the kernel, and spoils A.
func extremes(p problem.Problem, a dense.Matrix, threads int) (lowest, highest float64, err error) {
	// The kernel gets the mean of the other eigenvalues, which lies between the two.
	p.Deflate(threads, a, 0)
	symmetric := mat.NewSymDense(p.Nodes, a.Data)
	p.Deflate(threads, a, symmetric.Trace()/float64(p.Nodes-p.Kernel.Cols))
	var eigen mat.EigenSym
	if !vec.Finite(vec.MaxAbs(a.Data)) || !eigen.Factorize(symmetric, false) {
		return 0, 0, errors.New("the eigenvalues could not be computed")
	}
	values := eigen.RawValues()
	return values[0], values[p.Nodes-1], nil
}
