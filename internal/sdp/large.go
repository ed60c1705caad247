package sdp

import (
	"context"
	"errors"
	"math"

	"github.com/hdc/hdc/internal/sdp/firstorder"
	"github.com/hdc/hdc/internal/sdp/inertia"
	"github.com/hdc/hdc/internal/sdp/interior"
	"github.com/hdc/hdc/internal/sdp/problem"
)

const (
	// Up to smallFlops an iteration, the interior-point method ends within a second or so,
	// and it is the more exact.
	smallFlops = 3e9

	// denseBytes is the most memory that it may take.
	denseBytes = 1.5 * (1 << 30)

	// denseIterations is about how many it takes.
	denseIterations = 10

	// doubtfulGap is the proven excess of rounds beyond which the first-order method's
	// weights may be more than 1% from the optimum. Their true excess is far below the proven.
	doubtfulGap = 0.05
)

// solveBySize picks the method with less counted work. Where the first-order method
// leaves a doubt that the interior-point method has the memory to settle, that runs too.
func solveBySize(ctx context.Context, p problem.Problem, options problem.Options) (problem.Answer, error) {
	if interior.Flops(p) <= smallFlops {
		return solveByInterior(ctx, p, options)
	}
	if interior.Bytes(p) > denseBytes {
		return solveByFirstOrder(ctx, p, options)
	}
	flops, err := firstorder.Flops(ctx, p)
	if err != nil {
		return problem.Answer{Stopped: ctx.Err() != nil}, err
	}
	if denseIterations*interior.Flops(p) <= flops {
		return solveByInterior(ctx, p, options)
	}
	first, err := solveByFirstOrder(ctx, p, options)
	if first.Stopped || err == nil && !isDoubtful(p, first) {
		return first, err
	}
	if report := options.Progress; report != nil {
		options.Progress = func(progress problem.Progress) {
			progress.Iteration += first.Iterations
			if first.Weights != nil {
				progress.Objective = min(progress.Objective, p.Objective(first.Lowest, first.Highest))
				progress.LowerBound = max(progress.LowerBound, first.LowerBound)
			}
			report(progress)
		}
	}
	second, err := solveByInterior(ctx, p, options)
	if first.Weights == nil {
		return second, err
	}
	if !second.Stopped { // the first answer stands, whatever became of the second
		err = nil
	}
	return better(p, first, second), err
}

func solveByFirstOrder(ctx context.Context, p problem.Problem, options problem.Options) (problem.Answer, error) {
	result, stop := firstorder.Solve(ctx, p, options)
	stopped := ctx.Err() != nil && errors.Is(stop, ctx.Err())
	if result.Weights == nil || stop != nil && !stopped {
		return problem.Answer{Iterations: result.Iterations, Stopped: stopped}, stop
	}
	answer, err := inertia.Check(context.WithoutCancel(ctx), p, result.Weights, result.Dual, options.Threads)
	if err != nil {
		return problem.Answer{Iterations: result.Iterations, Stopped: stopped}, errors.Join(stop, err)
	}
	answer.Iterations, answer.Stopped = result.Iterations, stopped
	return answer, stop
}

// isDoubtful compares the rounds, which are inversely proportional to −log of the
// convergence factor, with those of the bound.
func isDoubtful(p problem.Problem, answer problem.Answer) bool {
	rate := func(objective float64) float64 {
		if p.Nonnegative {
			return -math.Log(objective)
		}
		return -math.Log((objective - 1) / (objective + 1))
	}
	return rate(answer.LowerBound) > (1+doubtfulGap)*rate(p.Objective(answer.Lowest, answer.Highest))
}

// better takes the better weights and the higher bound. The second answer may be empty.
func better(p problem.Problem, first, second problem.Answer) problem.Answer {
	best := first
	if second.Weights != nil && p.Objective(second.Lowest, second.Highest) < p.Objective(first.Lowest, first.Highest) {
		best = second
	}
	best.LowerBound = max(first.LowerBound, second.LowerBound)
	best.Iterations = first.Iterations + second.Iterations
	best.Stopped = second.Stopped
	return best
}
