package aim

import (
	"context"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// certifiedDesign solves for the weighted norm's default goal, which is never worse than the
// plain norm's. Where that search would take too long it settles for a cheaper design. hops
// is how far the anchors' values must travel.
func certifiedDesign(ctx context.Context, problem *model.Problem, hops int, opts front.Options) (*front.Design, error) {
	var goal front.Goal
	opts.Norms = model.Norms{Norm: model.NormWeighted}
	switch sweep := float64(problem.Links()) * float64(problem.Anchors()); {
	case sweep > singlePriceWork:
		opts.Norms.Norm = model.NormInf
	case sweep*float64(hops) > searchWork:
		goal = front.Price(singlePrice * problem.TargetNorm(model.NormInf))
	}
	return front.Solve(ctx, problem, goal, opts)
}
