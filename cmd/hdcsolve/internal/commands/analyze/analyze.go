// Package analyze carries out "hdcsolve analyze".
package analyze

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// Define declares the flags of "hdcsolve analyze", and returns the action that reads them.
func Define(set *pflag.FlagSet) cli.Action {
	a := &analyzeFlags{}
	set.StringVar(&a.weights, "weights", "", "read source,target,weight rows from `FILE`")
	set.StringVar(&a.target, "target", "", "compare the limit with the target in `FILE`")
	set.StringVar(&a.graph, "graph", "", "check that only the links in `FILE` are used")
	set.BoolVar(&a.directed, "directed", false, "the graph's links go only from source to target")
	return a.run
}

type analyzeFlags struct {
	weights, target, graph string
	directed               bool
}

func (a *analyzeFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	switch {
	case a.weights == "":
		return nil, exit.Usagef("--weights FILE is required")
	case a.directed && a.graph == "":
		return nil, exit.Usagef("--directed describes a graph; add --graph FILE")
	}
	weights, problem, err := formats.ReadDesign(ctx, a.weights, a.target, c.Sheets.For("weights", c.Reading(0)))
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
	warnOfSettling(c, analysis)
	warnOfConstant(c, analysis.Accuracy)
	return newAnalyzeResult(weights, analysis, links, c.Warnings()), nil
}

func (a *analyzeFlags) checkLinks(ctx context.Context, c *terminal.Console, w *model.Weights) (linkCheck, error) {
	check := linkCheck{Missing: []namedLink{}}
	if a.graph == "" {
		return check, nil
	}
	options := c.Reading(0)
	options.Directed = a.directed
	for k := range w.Anchors() { // they tell whether the nodes go by id or by label
		options.Anchors = append(options.Anchors, w.Name(k))
	}
	graph, err := formats.ReadGraph(ctx, a.graph, c.Sheets.For("graph", options))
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
