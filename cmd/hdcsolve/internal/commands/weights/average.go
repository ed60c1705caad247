package weights

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

var averageDesign = Design{
	Name:    "average",
	Summary: "the mean of the initial states; needs --graph, or --coords and --radius",
	Example: "weights average --graph examples/graph.csv --rule best-constant --out average.csv",
	flags:   []string{"graph", "coords", "radius", "rule", "memory", "time-limit"},
	define:  defineAverage,
}

type averageFlags struct {
	*sharedFlags
	rule recipes.AverageRule
}

func defineAverage(shared *sharedFlags) builder {
	f := &averageFlags{sharedFlags: shared, rule: recipes.Metropolis}
	rules := flags.OneOf(&f.rule, recipes.MaxDegree, recipes.Metropolis, recipes.MetropolisHastings,
		recipes.BestConstant, recipes.Fastest, recipes.FastestMixing)
	f.set.Var(rules, "rule", "average: the `RULE`, fastest, fastest-mixing (no negative weight), best-constant, max-degree, metropolis or metropolis-hastings")
	return f.build
}

func (f *averageFlags) build(ctx context.Context, c *terminal.Console) (*result, error) {
	if f.set.Changed("graph") && f.set.Changed("coords") {
		return nil, exit.Usagef("the design average takes --graph, or --coords with --radius, but not both")
	}
	out, err := f.open(c)
	if err != nil {
		return nil, err
	}
	_, network, err := f.readNetwork(ctx, c)
	if err != nil {
		return nil, err
	}
	if err := c.AdmitWeights(network, out); err != nil {
		return nil, err
	}
	averaging, stop := f.solve(ctx, c, network)
	if averaging == nil {
		return nil, stop
	}
	f.warn(c, averaging)
	res := newAverageResult(c, averaging)
	if stop == nil {
		stop = res.measureAverage(ctx, averaging)
	}
	// The best result is written even after Ctrl-C.
	if err := output.SaveWeights(context.WithoutCancel(ctx), out, averaging.Weights, f.threads); err != nil {
		return nil, err
	}
	return res.endedBy(stop)
}

func (f *averageFlags) solve(ctx context.Context, c *terminal.Console, network *model.Network) (*recipes.Averaging, error) {
	ctx, cancel := f.timeLimit.Limit(ctx)
	defer cancel()
	progress, erase := showProgress(c)
	defer erase()
	opts := recipes.AverageOptions{Memory: f.memory, Threads: f.threads, Progress: progress}
	if f.set.Changed("rule") {
		opts.Rule = f.rule
	}
	return recipes.AverageWith(ctx, network, opts)
}

func (f *averageFlags) warn(c *terminal.Console, a *recipes.Averaging) {
	if a.Components > 1 {
		c.Warn(fmt.Sprintf("the graph is disconnected: each of its %d components can reach only its own average", a.Components))
	}
	if a.Rule != f.rule {
		c.Warn(fmt.Sprintf("the default rule %s oscillates on this graph, so %s was used: 1/(1 + max(dᵢ, dⱼ))", f.rule, a.Rule))
	}
	if a.Oscillates {
		c.Warn(fmt.Sprintf("the rule %s oscillates on this graph, as a bipartite component gets no self-weight; use --rule best-constant", a.Rule))
	}
	if a.Rule == recipes.FastestMixing && f.memory {
		c.Warn("with --memory only the links' weights are sure not to be negative, so states can overshoot; --rule fastest --memory is at least as fast")
	}
	switch {
	case a.Estimate && f.memory:
		c.Warn("the momentum rests on estimated eigenvalues, and may be too small")
	case a.Estimate && a.Rule == recipes.BestConstant:
		c.Warn("the best constant rests on estimated eigenvalues, and may be a little too small")
	}
}

func newAverageResult(c *terminal.Console, a *recipes.Averaging) *result {
	r := &result{
		Size: c.SizeOf(a.Weights.Network), Rule: string(a.Rule), Memory: a.Weights.HasMemory(),
		Converges: new(a.Components == 1 && !a.Oscillates), ConvergenceFactor: number(1),
	}
	if a.Rate == nil {
		r.unequalDegrees = !isRegular(a.Weights.Network)
		return r
	}
	r.setRate(*a.Rate, a.Rate.WithoutMemory-a.Rate.LowerBound)
	r.LowerBound, r.Estimate = number(a.Rate.LowerBound), a.Estimate
	if a.Components > 1 {
		// Whatever the weights, the whole has the eigenvalue 1 more than once.
		r.ComponentFactor, r.ComponentLowerBound = r.ConvergenceFactor, r.LowerBound
		r.ConvergenceFactor, r.LowerBound = number(1), number(1)
	}
	return r
}

// measureAverage takes the figures from the weights as "hdcsolve analyze" does. A plain
// rule gets only its factor, since the rounds can cost far more than its weights.
func (r *result) measureAverage(ctx context.Context, a *recipes.Averaging) error {
	if a.Rate == nil && *r.Converges {
		r.ConvergenceFactor = nil // until it is known
	}
	if a.Rate == nil && !r.Memory {
		if !*r.Converges {
			return nil
		}
		factor, estimate, err := consensus.ConvergenceFactor(ctx, a.Weights)
		if err == nil {
			r.ConvergenceFactor, r.Estimate = number(factor), estimate
		}
		return err
	}
	analysis, err := consensus.Analyze(ctx, a.Weights, nil)
	if err != nil {
		return err
	}
	// The solver's checked eigenvalues are better than an estimate.
	if *r.Converges && (a.Rate == nil || !analysis.Estimate) {
		r.ConvergenceFactor, r.Estimate = number(analysis.Average.ConvergenceFactor), analysis.Estimate
	}
	r.setSettling(analysis.Settling)
	return r.setSurvival(ctx, a.Weights)
}

func isRegular(network *model.Network) bool {
	for i := range network.Sensors() {
		if len(network.Hears(i)) != len(network.Hears(0)) {
			return false
		}
	}
	return true
}
