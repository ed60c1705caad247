package flags

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// Goal chooses one point of the front.
type Goal struct {
	set                                  *pflag.FlagSet
	epsilon, maxResidual, maxCost, price float64
	exact                                bool
}

// AddGoal declares a flag for each goal.
func AddGoal(set *pflag.FlagSet) *Goal {
	g := &Goal{set: set}
	set.Float64Var(&g.epsilon, "epsilon", 0, "goal: the most accurate design with ‖P‖ at most `E`")
	set.Float64Var(&g.maxResidual, "max-residual", 0, "goal: the fastest design with residual at most `D`")
	set.Float64Var(&g.maxCost, "max-cost", 0, "goal: the fastest design with cost at most `C`")
	set.BoolVar(&g.exact, "exact", false, "goal: the fastest design with no residual")
	set.Float64Var(&g.price, "price", 0, "goal, with --norm weighted: the least cost + `L`·gain at every sensor")
	return g
}

// Goal returns the one goal given, or the default if there is none.
func (g *Goal) Goal(norms model.Norms) (front.Goal, error) {
	var goal front.Goal
	var given []string
	for _, choice := range []struct {
		flag  string
		given bool
		goal  front.Goal
	}{
		{"--epsilon", g.set.Changed("epsilon"), front.Epsilon(g.epsilon)},
		{"--max-residual", g.set.Changed("max-residual"), front.MaxResidual(g.maxResidual)},
		{"--max-cost", g.set.Changed("max-cost"), front.MaxCost(g.maxCost)},
		{"--exact", g.exact, front.Exact()},
		{"--price", g.set.Changed("price"), front.Price(g.price)},
	} {
		if choice.given {
			goal, given = choice.goal, append(given, choice.flag)
		}
	}
	if len(given) > 1 {
		return goal, exit.Usagef("give at most one goal, not %s", strings.Join(given, " and "))
	}
	if g.set.Changed("price") && norms.Norm != model.NormWeighted {
		return goal, exit.Usagef("--price needs --norm weighted")
	}
	if err := goal.Validate(); err != nil {
		return goal, exit.Usagef("%s: %v", strings.Join(given, ""), err)
	}
	return goal, nil
}
