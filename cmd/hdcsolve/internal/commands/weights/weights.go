// Package weights carries out "hdcsolve weights". Each design is one file and
// one row of Designs.
package weights

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/model"
)

// Designs lists the designs in the order in which help shows them.
var Designs = []Design{
	dilocDesign,
	jacobiDesign,
	averageDesign,
}

// A Design is a family of weights that has a closed form.
type Design struct {
	Name, Summary, Example string
	// flags names those that it takes, besides the ones that every design takes.
	flags []string
	// define declares the design's own flags and returns the builder that reads them.
	define func(shared *sharedFlags) builder
}

// A builder makes the weights and saves them.
type builder func(ctx context.Context, c *terminal.Console) (*result, error)

// sharedFlags are open to every design.
type sharedFlags struct {
	set     *pflag.FlagSet
	graph   *flags.Graph
	out     string
	threads int
}

// Define declares the flags of "hdcsolve weights", and returns the action that reads them.
func Define(set *pflag.FlagSet) cli.Action {
	f := &sharedFlags{set: set, graph: flags.AddGraph(set)}
	var builders []builder
	for _, design := range Designs {
		builders = append(builders, design.define(f))
	}
	set.StringVarP(&f.out, "out", "o", "", "write the weights to `FILE`: CSV, .mtx, or - for stdout")
	flags.AddThreads(set, &f.threads)
	return func(ctx context.Context, c *terminal.Console, name string) (terminal.Result, error) {
		at := slices.IndexFunc(Designs, func(d Design) bool { return d.Name == name })
		return f.run(ctx, c, Designs[at], builders[at])
	}
}

func (f *sharedFlags) run(ctx context.Context, c *terminal.Console, design Design, build builder) (terminal.Result, error) {
	for _, other := range Designs {
		for _, name := range other.flags {
			if f.set.Changed(name) && !slices.Contains(design.flags, name) {
				return nil, exit.Usagef("--%s does not apply to the design %s, which takes --%s", name, design.Name, strings.Join(design.flags, ", --"))
			}
		}
	}
	if err := flags.LimitCores(f.threads); err != nil {
		return nil, err
	}
	res, err := build(ctx, c)
	if err != nil {
		return nil, err
	}
	res.Design, res.File, res.Warnings = design.Name, f.out, c.Warnings()
	return res, nil
}

// onGraph opens the output, reads the graph and saves the weights that design makes of it.
func (f *sharedFlags) onGraph(ctx context.Context, c *terminal.Console, design func(*flags.Deployment) (*model.Weights, error)) (*result, error) {
	if err := f.graph.Validate(); err != nil {
		return nil, err
	}
	out, err := c.OpenOutput(f.out, f.graph.Paths()...)
	if err != nil {
		return nil, err
	}
	s, err := f.graph.Read(ctx, c, f.threads)
	if err != nil {
		return nil, err
	}
	weights, err := design(s)
	if err != nil {
		return nil, err
	}
	return &result{Size: c.SizeOf(weights.Network)}, output.SaveWeights(ctx, out, weights, f.threads)
}
