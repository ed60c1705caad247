package steadystate

import (
	"context"
	"errors"
	"fmt"

	"github.com/hdc/hdc/front"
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
func planStart(sweep float64, hops int, unit, effort float64, keepsSums bool) startPlan {
	switch effort = max(1, effort); {
	case sweep > effort*singlePriceWork && keepsSums: // which the plain norm mostly cannot
		return startPlan{model.NormWeighted, front.Price(unit), "the weighted norm's design at a high price"}
	case sweep > effort*singlePriceWork:
		return startPlan{norm: model.NormInf, shortcut: "the plain norm's design"}
	case sweep*float64(hops) > effort*searchWork:
		return startPlan{model.NormWeighted, front.Price(singlePrice * unit), "the weighted norm's design at one price"}
	}
	return startPlan{norm: model.NormWeighted}
}

const certifiedName = "certified design"

// certify solves a problem, with the sums that the aim keeps. A start needs no certificate,
// so where the backend falls short it gives what that found, which may be nil.
func (a *Aim) certify(ctx context.Context, problem *model.Problem, plan startPlan, opts front.Options) (*front.Design, error) {
	if a.KeepsSums {
		problem, _ = problem.WithLimits(model.KeepSums()) // which no other limit can contradict
	}
	opts.Norms = model.Norms{Norm: plan.norm}
	certified, err := front.Solve(ctx, problem, plan.goal, opts)
	if ctx.Err() != nil || err == nil || errors.Is(err, front.ErrUncertified) {
		return certified, ctx.Err()
	}
	return nil, fmt.Errorf("the certified start: %w", err)
}
