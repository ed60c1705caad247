// Package weights carries out "hdcsolve weights". Each design is one file and
// one row of Designs.
package weights

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

// Command declares "hdcsolve weights".
func Command() cli.Command {
	var names, examples []string
	details := "The design says what the network computes:\n"
	for _, design := range Designs {
		names = append(names, design.Name)
		examples = append(examples, design.Example)
		details += fmt.Sprintf("\n  %-8s %s", design.Name, design.Summary)
	}
	return cli.Command{
		Name:     "weights",
		Synopsis: strings.Join(names, "|") + " [flags] [--out FILE]",
		Summary:  "write the weights of a known design",
		Details:  details,
		Examples: examples,
		Argument: cli.Argument{Noun: "design", Words: cli.Words(names...)},
		Define:   define,
	}
}

// Designs lists the designs in the order in which help shows them.
var Designs = []Design{
	dilocDesign,
	jacobiDesign,
	averageDesign,
	stressDesign,
}

// A Design is a family of weights that needs no target.
type Design struct {
	Name, Summary, Example string
	// flags names those that it takes, besides the ones that every design takes.
	flags []string
	// define declares the design's own flags and returns the builder that reads them.
	define func(shared *sharedFlags) builder
}

// A builder makes the weights and saves them. If it was stopped, it may return a result
// along with the error.
type builder func(ctx context.Context, c *terminal.Console) (*result, error)

// sharedFlags are open to every design.
type sharedFlags struct {
	set     *pflag.FlagSet
	graph   *flags.Graph
	out     string
	threads int

	// For the designs with symmetric weights.
	memory    bool
	timeLimit flags.TimeLimit
}

func define(set *pflag.FlagSet) cli.Action {
	f := &sharedFlags{set: set, graph: flags.AddGraph(set)}
	var builders []builder
	for _, design := range Designs {
		builders = append(builders, design.define(f))
	}
	set.BoolVar(&f.memory, "memory", false, "average, stress: a node also uses its own state of the round before")
	flags.AddTimeLimit(set, &f.timeLimit)
	flags.AddWeightsOut(set, &f.out)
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
				return nil, design.refuse(name)
			}
		}
	}
	if err := flags.LimitCores(f.threads); err != nil {
		return nil, err
	}
	res, err := build(ctx, c)
	if err != nil && (res == nil || res.Status != stopped) {
		return nil, err
	}
	res.Design, res.File, res.Warnings = design.Name, f.out, c.Warnings()
	return res, err
}

func (d Design) refuse(flag string) error {
	if flag == "directed" && slices.Contains(d.flags, "graph") {
		return exit.Usagef("--directed does not apply to the design %s: its weights are symmetric, so links must work both ways", d.Name)
	}
	return exit.Usagef("--%s does not apply to the design %s, which takes --%s", flag, d.Name, strings.Join(d.flags, ", --"))
}

// open checks the flags and opens the output, which comes before any reading.
func (f *sharedFlags) open(c *terminal.Console) (*output.File, error) {
	if err := cmp.Or(f.graph.Validate(), f.timeLimit.Validate()); err != nil {
		return nil, err
	}
	if f.memory {
		if err := output.CheckHoldsMemory(f.out); err != nil {
			return nil, err
		}
	}
	return c.OpenOutput(f.out, f.graph.Paths()...)
}
