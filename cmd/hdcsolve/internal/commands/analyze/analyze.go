// Package analyze carries out "hdcsolve analyze".
package analyze

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// Command declares "hdcsolve analyze".
func Command() cli.Command {
	return cli.Command{
		Name:     "analyze",
		Synopsis: "--weights FILE [--target FILE] [--graph FILE]",
		Summary:  "tell whether weights converge, how fast, and to what",
		Details: `Reports on X ← PX + BU for any weights file: whether it converges, the rounds
until the worst initial error has shrunk by 1e-6, how far an error can grow on
the way, the spectral radius, the gain, and what the weights survive: losses,
delays, sleep, noise, and any faults that you give. With no anchors it reports
whether the states reach their average or, for a stress, a formation. Weights
that do not converge are a result, with exit code 0.`,
		Examples: []string{
			"analyze --weights examples/weights.csv",
			"analyze --weights examples/weights.csv --target examples/target.csv --graph examples/graph.csv",
		},
		Define: define,
	}
}

func define(set *pflag.FlagSet) cli.Action {
	a := &analyzeFlags{}
	set.StringVar(&a.weights, "weights", "", "read source,target,weight rows from `FILE`")
	set.StringVar(&a.target, "target", "", "compare the limit with the target in `FILE`")
	set.StringVar(&a.graph, "graph", "", "check that only the links in `FILE` are used")
	set.BoolVar(&a.directed, "directed", false, "the graph's links go only from source to target")
	a.channel = flags.AddChannel(set)
	flags.AddNodes(set, &a.nodes)
	return a.run
}

type analyzeFlags struct {
	weights, target, graph string
	directed               bool
	channel                *flags.Channel
	nodes                  flags.Nodes
	links                  *model.Graph // of --graph, once it is read
}

func (a *analyzeFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	switch {
	case a.weights == "":
		return nil, exit.Usagef("--weights FILE is required")
	case a.directed && a.graph == "":
		return nil, exit.Usagef("--directed describes a graph; add --graph FILE")
	}
	if err := a.channel.Validate(a.graph); err != nil {
		return nil, err
	}
	opts, err := a.nodes.Apply(ctx, c.Reading(0), a.columnsByGraph(ctx, c))
	if err != nil {
		return nil, err
	}
	weights, problem, err := formats.ReadDesign(ctx, a.weights, a.target, c.Sheets.For("weights", opts))
	if err != nil {
		return nil, err
	}
	links, err := a.checkLinks(ctx, c, weights)
	if err != nil {
		return nil, err
	}
	channel, err := a.channel.Read(ctx, c, a.graph, weights.Network)
	if err != nil {
		return nil, err
	}
	analysis, err := consensus.Analyze(ctx, weights, problem)
	if err != nil {
		return nil, err
	}
	survival, err := consensus.Survive(ctx, weights, analysis, consensus.SurviveOptions{Channel: channel})
	if err != nil {
		return nil, err
	}
	if analysis.Estimate && analysis.Converges {
		c.Warn("the eigenvalues did not settle or are sensitive to rounding, so the long-run rate is an estimate; plan by the settling rounds")
	} else if analysis.Estimate {
		c.Warn("whether the weights converge is not known: the eigenvalues did not settle or are sensitive to rounding; try simulate")
	}
	if analysis.Dimension < 0 {
		c.Warn("too many anchors share sensors for the rank of B to be found")
	}
	if problem != nil && analysis.Converges && analysis.Accuracy.Errors == nil {
		c.Warn("I − P is too near singular for the steady-state error to be found")
	}
	if problem != nil && analysis.Accuracy.Estimate {
		c.Warn("with so many anchors the steady-state error is an estimate: that of the sensors which a random sample found worst")
	}
	c.WarnOfLaplacian(weights)
	warnOfSettling(c, analysis)
	warnOfConstant(c, analysis.Accuracy)
	c.Pass(hint.Warnings(survival))
	r := newAnalyzeResult(weights, analysis, links, c.Warnings())
	r.Survival, r.faults = terminal.SurvivalOf(survival, weights.Network), a.channel.String()
	return r, nil
}

// readGraph reads --graph once. The anchors tell whether its nodes go by id or by label.
func (a *analyzeFlags) readGraph(ctx context.Context, c *terminal.Console, anchors []string) (_ *model.Graph, err error) {
	if a.links == nil {
		options := c.Reading(0)
		options.Directed, options.Anchors = a.directed, anchors
		a.links, err = formats.ReadGraph(ctx, a.graph, c.Sheets.For("graph", options))
	}
	return a.links, err
}

// columnsByGraph lets the graph name the columns of weights that have no names and no
// anchors. It cannot say who the anchors are; a target does.
func (a *analyzeFlags) columnsByGraph(ctx context.Context, c *terminal.Console) flags.ColumnNamer {
	return func(anchors, nodes int) ([]string, error) {
		if a.graph == "" || a.target != "" || anchors > 0 {
			return nil, nil
		}
		graph, err := a.readGraph(ctx, c, nil)
		if err != nil {
			return nil, err
		}
		network, err := graph.Network(nil)
		if err != nil {
			return nil, err
		}
		return flags.ColumnsOf(network)(anchors, nodes)
	}
}

func (a *analyzeFlags) checkLinks(ctx context.Context, c *terminal.Console, w *model.Weights) (linkCheck, error) {
	check := linkCheck{Missing: []namedLink{}}
	if a.graph == "" {
		return check, nil
	}
	var anchors []string
	for k := range w.Anchors() {
		anchors = append(anchors, w.Name(k))
	}
	graph, err := a.readGraph(ctx, c, anchors)
	if err != nil {
		return check, err
	}
	missing, err := consensus.MissingLinks(w, graph)
	if err != nil {
		return check, err
	}
	check.OnlyReal, check.MissingCount = new(len(missing) == 0), new(len(missing))
	for _, link := range missing[:min(len(missing), terminal.NamesInJSON)] {
		check.Missing = append(check.Missing, namedLink{w.Name(int(link.Source)), w.Name(int(link.Target))})
	}
	return check, nil
}
