// Package sdp finds the weights of fastest averaging, fastest mixing and stress
// matrices, each with a proven lower bound.
package sdp

import (
	"context"

	"github.com/hdc/hdc/internal/sdp/check"
	"github.com/hdc/hdc/internal/sdp/interior"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// Solve picks a method by counted work, and has its answer checked apart from it. A
// stress that does not exist gives a *problem.InfeasibleError. When ctx ends, Solve
// returns the best answer so far along with the context's error; its Weights are nil
// if there is none yet.
func Solve(ctx context.Context, p problem.Problem, options problem.Options) (problem.Answer, error) {
	if err := check.Obstacle(ctx, p); err != nil {
		return problem.Answer{Stopped: err == ctx.Err()}, err
	}
	return solveBySize(ctx, p, options)
}

func solveByInterior(ctx context.Context, p problem.Problem, options problem.Options) (problem.Answer, error) {
	result, stop := interior.Solve(ctx, p, options)
	if result.Weights == nil {
		return problem.Answer{Stopped: ctx.Err() != nil}, stop
	}
	answer, err := check.Check(p, result.Weights, result.Dual, options.Threads)
	answer.Iterations = result.Iterations
	if stop != nil {
		answer.Stopped = true
		return answer, stop
	}
	return answer, err
}
