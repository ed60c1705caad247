package weights

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

var averageDesign = Design{
	Name:    "average",
	Summary: "the mean of the initial states; needs --graph, or --coords and --radius",
	Example: "weights average --graph examples/graph.csv --rule best-constant --out average.csv",
	flags:   []string{"graph", "coords", "radius", "rule"},
	define:  defineAverage,
}

type averageFlags struct {
	*sharedFlags
	rule recipes.AverageRule
}

func defineAverage(shared *sharedFlags) builder {
	f := &averageFlags{sharedFlags: shared, rule: recipes.Metropolis}
	f.set.Var(flags.OneOf(&f.rule, recipes.MaxDegree, recipes.Metropolis, recipes.BestConstant), "rule", "average: the `RULE`, max-degree, metropolis or best-constant")
	return f.build
}

func (f *averageFlags) build(ctx context.Context, c *terminal.Console) (*result, error) {
	if f.set.Changed("graph") && f.set.Changed("coords") {
		return nil, exit.Usagef("the design average takes --graph, or --coords with --radius, but not both")
	}
	converges, factor, estimate := false, 1.0, false
	res, err := f.onGraph(ctx, c, func(s *flags.Deployment) (*model.Weights, error) {
		network, err := s.Graph.Network(nil)
		if err != nil {
			return nil, err
		}
		averaging, err := recipes.Average(ctx, network, f.rule)
		if err != nil {
			return nil, err
		}
		warnOfAveraging(c, averaging, f.rule)
		converges = averaging.Components == 1 && !averaging.Oscillates
		if converges {
			factor, estimate, err = consensus.ConvergenceFactor(ctx, averaging.Weights)
		}
		return averaging.Weights, err
	})
	if err != nil {
		return nil, err
	}
	res.Rule, res.Converges, res.ConvergenceFactor, res.Estimate = string(f.rule), &converges, new(terminal.Number(factor)), estimate
	return res, nil
}

func warnOfAveraging(c *terminal.Console, a *recipes.Averaging, rule recipes.AverageRule) {
	if a.Components > 1 {
		c.Warn(fmt.Sprintf("the graph is disconnected: each of its %d components can reach only its own average", a.Components))
	}
	if a.Oscillates {
		c.Warn(fmt.Sprintf("the rule %s oscillates on this graph, as a bipartite component gets no self-weight; use --rule best-constant", rule))
	}
	if a.Estimate {
		c.Warn("the best constant rests on estimated eigenvalues, and may be a little too small")
	}
}
