package main

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

func (f *weightsFlags) average(ctx context.Context, c *console) (*weightsResult, error) {
	if f.flags.Changed("graph") && f.flags.Changed("coords") {
		return nil, usagef("the design average takes --graph, or --coords with --radius, but not both")
	}
	converges, factor, estimate := false, 1.0, false
	res, err := f.onGraph(ctx, c, func(s *site) (*model.Weights, error) {
		network, err := s.graph.Network(nil)
		if err != nil {
			return nil, err
		}
		averaging, err := recipes.Average(ctx, network, f.rule)
		if err != nil {
			return nil, err
		}
		warnOfAveraging(c, averaging, f.rule)
		if converges = averaging.Components == 1 && !averaging.Oscillates; converges {
			factor, estimate, err = consensus.ConvergenceFactor(ctx, averaging.Weights)
		}
		return averaging.Weights, err
	})
	if err != nil {
		return nil, err
	}
	res.Rule, res.Converges, res.ConvergenceFactor, res.Estimate = string(f.rule), &converges, new(number(factor)), estimate
	return res, nil
}

func warnOfAveraging(c *console, a *recipes.Averaging, rule recipes.AverageRule) {
	if a.Components > 1 {
		c.warn(fmt.Sprintf("the graph is disconnected: each of its %d components can reach only its own average", a.Components))
	}
	if a.Oscillates {
		c.warn(fmt.Sprintf("the rule %s oscillates on this graph, as a bipartite component gets no self-weight; use --rule best-constant", rule))
	}
	if a.Estimate {
		c.warn("the best constant rests on estimated eigenvalues, and may be a little too small")
	}
}
