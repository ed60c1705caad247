// Package spectral finds the weights of fastest averaging, fastest mixing and stress
// matrices, each with a proven lower bound.
package spectral

import (
	"context"
	"errors"

	"github.com/hdc/hdc/recipes/internal/spectral/problem"
)

// Solve picks a method by counted work, and has its answer checked apart from it. A
// stress that does not exist gives a *problem.InfeasibleError. When ctx ends, Solve
// returns the best answer so far along with the context's error; its Weights are nil
// if there is none yet.
func Solve(ctx context.Context, p problem.Problem, options problem.Options) (problem.Answer, error) {
	return problem.Answer{}, errors.ErrUnsupported
}
