package steadystate

import (
	"context"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// startPlan is what the certified start solves for.
type startPlan struct {
	norm model.Norm
	goal front.Goal
	// shortcut describes a plan that is cheaper than the weighted norm's default goal.
	shortcut string
}

// planStart picks the weighted norm's default goal, which is never worse than the plain norm's.
// Where that search would take too long it settles for a cheaper design. sweep is links ×
// anchors, hops is how far the anchors' values must travel, and unit is ‖W‖∞.
func planStart(sweep float64, hops int, unit, effort float64) startPlan {
	switch effort = max(1, effort); {
	case sweep > effort*singlePriceWork:
		return startPlan{norm: model.NormInf, shortcut: "the plain norm's design"}
	case sweep*float64(hops) > effort*searchWork:
		return startPlan{model.NormWeighted, front.Price(singlePrice * unit), "the weighted norm's design at one price"}
	}
	return startPlan{norm: model.NormWeighted}
}

// certifiedDesign solves for the start, and warns if it takes a shortcut.
func (a *Aim) certifiedDesign(ctx context.Context, problem *model.Problem, plan startPlan, opts front.Options) (*front.Design, error) {
	if plan.shortcut != "" {
		a.Warnings = append(a.Warnings, hint.Sprintf("the problem is too large for the best certified start, so that is %s; "+
			"a larger %v allows more, or give the weighted norm's weights as %v", plan.shortcut, hint.Effort, hint.From))
	}
	opts.Norms = model.Norms{Norm: plan.norm}
	return front.Solve(ctx, problem, plan.goal, opts)
}
