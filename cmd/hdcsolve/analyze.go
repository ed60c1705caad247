package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

func analyzeCommand() command {
	return command{
		name:     "analyze",
		synopsis: "--weights FILE [--target FILE] [--graph FILE]",
		summary:  "tell whether weights converge, how fast, and to what",
		details: `Reports on X ← PX + BU for any weights file: whether it converges, the spectral
radius, the gain and the rounds that shrink the error by 1e-6. With no anchors
it reports whether the states reach their average. Weights that do not converge
are a result, with exit code 0.`,
		examples: []string{
			"analyze --weights examples/weights.csv",
			"analyze --weights examples/weights.csv --target examples/target.csv --graph examples/graph.csv",
		},
		define: func(flags *pflag.FlagSet) action {
			a := &analyzeFlags{}
			flags.StringVar(&a.weights, "weights", "", "read source,target,weight rows from `FILE`")
			flags.StringVar(&a.target, "target", "", "compare the limit with the target in `FILE`")
			flags.StringVar(&a.graph, "graph", "", "check that only the links in `FILE` are used")
			flags.BoolVar(&a.directed, "directed", false, "the graph's links go only from source to target")
			return a.run
		},
	}
}

type analyzeFlags struct {
	weights, target, graph string
	directed               bool
}

func (a *analyzeFlags) run(ctx context.Context, c *console, _ string) (result, error) {
	switch {
	case a.weights == "":
		return nil, usagef("--weights FILE is required")
	case a.directed && a.graph == "":
		return nil, usagef("--directed describes a graph; add --graph FILE")
	}
	weights, problem, err := formats.ReadDesign(ctx, a.weights, a.target, c.reading(0))
	if err != nil {
		return nil, err
	}
	links, err := a.checkLinks(ctx, c, weights)
	if err != nil {
		return nil, err
	}
	analysis, err := consensus.Analyze(ctx, weights, problem)
	if err != nil {
		return nil, err
	}
	if analysis.Estimate {
		c.warn("the eigenvalues did not settle within the work allowed, so the rate and the rounds are estimates")
	}
	if analysis.Dimension < 0 {
		c.warn("too many anchors share sensors for the rank of B to be found")
	}
	if problem != nil && analysis.Converges && analysis.Accuracy.Errors == nil {
		c.warn("I − P is too near singular for the steady-state error to be found")
	}
	return newAnalyzeResult(weights.Network, analysis, links, c.warnings()), nil
}

func (a *analyzeFlags) checkLinks(ctx context.Context, c *console, w *model.Weights) (linkCheck, error) {
	check := linkCheck{Missing: []namedLink{}}
	if a.graph == "" {
		return check, nil
	}
	options := c.reading(0)
	options.Directed = a.directed
	graph, err := formats.ReadGraph(ctx, a.graph, options)
	if err != nil {
		return check, err
	}
	missing, err := consensus.MissingLinks(w, graph)
	if err != nil {
		return check, err
	}
	check.OnlyReal, check.MissingCount = new(len(missing) == 0), new(len(missing))
	for _, link := range missing[:min(len(missing), limitingInJSON)] {
		check.Missing = append(check.Missing, namedLink{w.Name(int(link.Source)), w.Name(int(link.Target))})
	}
	return check, nil
}
