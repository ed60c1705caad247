package aim

import (
	"context"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// certifiedDesign solves for the weighted norm's default goal, which is never worse than the
// plain norm's. Where that search would take too long it settles for a cheaper design.
func certifiedDesign(ctx context.Context, problem *model.Problem, opts front.Options) (*front.Design, error) {
	opts.Norms = model.Norms{Norm: model.NormWeighted}
	var goal front.Goal
	if sweepWork(problem) > searchWork {
		goal = front.Price(singlePrice * problem.TargetNorm(model.NormInf))
	}
	return front.Solve(ctx, problem, goal, opts)
}

// sweepWork counts the work of fitting every sensor once.
func sweepWork(problem *model.Problem) float64 {
	return float64(problem.Links()) * float64(problem.Anchors())
}

const (
	searchWork  = 2e6
	singlePrice = 1e-3
)
