package main

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// goalFlags choose one point of the front.
type goalFlags struct {
	flags                                *pflag.FlagSet
	epsilon, maxResidual, maxCost, price float64
	exact                                bool
}

func addGoalFlags(flags *pflag.FlagSet) *goalFlags {
	g := &goalFlags{flags: flags}
	flags.Float64Var(&g.epsilon, "epsilon", 0, "goal: the most accurate design with ‖P‖ at most `E`")
	flags.Float64Var(&g.maxResidual, "max-residual", 0, "goal: the fastest design with residual at most `D`")
	flags.Float64Var(&g.maxCost, "max-cost", 0, "goal: the fastest design with cost at most `C`")
	flags.BoolVar(&g.exact, "exact", false, "goal: the fastest design with no residual")
	flags.Float64Var(&g.price, "price", 0, "goal, with --norm weighted: the least cost + `L`·gain at every sensor")
	return g
}

// goal returns the one goal given, or the default if there is none.
func (g *goalFlags) goal(norms model.Norms) (front.Goal, error) {
	var goal front.Goal
	var given []string
	for _, choice := range []struct {
		flag  string
		given bool
		goal  front.Goal
	}{
		{"--epsilon", g.flags.Changed("epsilon"), front.Epsilon(g.epsilon)},
		{"--max-residual", g.flags.Changed("max-residual"), front.MaxResidual(g.maxResidual)},
		{"--max-cost", g.flags.Changed("max-cost"), front.MaxCost(g.maxCost)},
		{"--exact", g.exact, front.Exact()},
		{"--price", g.flags.Changed("price"), front.Price(g.price)},
	} {
		if choice.given {
			goal, given = choice.goal, append(given, choice.flag)
		}
	}
	if len(given) > 1 {
		return goal, usagef("give at most one goal, not %s", strings.Join(given, " and "))
	}
	if g.flags.Changed("price") && norms.Norm != model.NormWeighted {
		return goal, usagef("--price needs --norm weighted")
	}
	if err := goal.Validate(); err != nil {
		return goal, usagef("%s: %v", strings.Join(given, ""), err)
	}
	return goal, nil
}
