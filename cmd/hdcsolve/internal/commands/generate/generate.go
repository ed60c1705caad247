// Package generate carries out "hdcsolve generate".
package generate

import (
	"context"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
)

// Command declares "hdcsolve generate".
func Command() cli.Command {
	return cli.Command{
		Name:     "generate",
		Synopsis: "FAMILY --sensors M --anchors K --out DIR",
		Summary:  "make a seeded test problem of any size",
		Details: `Writes graph.csv, target.csv and coords.csv for a random geometric graph.
The family says what the target is:

  planted    the limit of random signed weights, plus noise
  field      a sine wave over the plane for each anchor, plus noise
  diffusion  the limit of neighbour averaging
  local      shares of about 8 near anchors, of any number; in target.npz`,
		Examples: []string{
			"generate planted --sensors 1000 --anchors 8 --out planted",
			"generate diffusion --sensors 500 --anchors 4 --pass 0.7 --seed 2 --out diffusion",
		},
		Argument: cli.Argument{Noun: "family", Words: bench.Families},
		Define:   define,
	}
}

func define(set *pflag.FlagSet) cli.Action {
	g := &generateFlags{set: set}
	set.IntVar(&g.spec.Sensors, "sensors", 0, "make `M` sensors")
	set.IntVar(&g.spec.Anchors, "anchors", 0, "make `K` anchors")
	set.Float64Var(&g.spec.Degree, "degree", bench.DefaultDegree, "give a node `D` neighbours on average")
	set.Float64Var(&g.spec.Pass, "pass", bench.DefaultPass, "diffusion only: the `SHARE` that a hop passes on")
	set.Uint64Var(&g.spec.Seed, "seed", 1, "seed the random numbers with `N`")
	set.StringVarP(&g.dir, "out", "o", "", "write the files into `DIR`, which is made if need be")
	flags.AddThreads(set, &g.threads)
	return g.run
}

type generateFlags struct {
	threads int
	set     *pflag.FlagSet
	spec    bench.Spec
	dir     string
}

func (g *generateFlags) run(ctx context.Context, c *terminal.Console, family string) (terminal.Result, error) {
	g.spec.Family = family
	if err := g.validate(); err != nil {
		return nil, err
	}
	instance, err := bench.Generate(ctx, g.spec)
	if err != nil {
		return nil, err
	}
	files, err := g.write(ctx, c, instance)
	if err != nil {
		return nil, err
	}
	return generateResult{Family: g.spec.Family, Seed: g.spec.Seed, Size: terminal.SizeOf(instance.Problem.Network), Files: files, Warnings: c.Warnings()}, nil
}

func (g *generateFlags) validate() error {
	switch spec := g.spec; {
	case spec.Sensors < 1:
		return exit.Usagef("--sensors M is required, and must be at least 1")
	case spec.Anchors < 1:
		return exit.Usagef("--anchors K is required, and must be at least 1")
	case !(spec.Degree > 0):
		return exit.Usagef("--degree must be above 0, not %v", spec.Degree)
	case !(spec.Pass > 0):
		return exit.Usagef("--pass must be above 0, not %v", spec.Pass)
	case g.set.Changed("pass") && spec.Family != "diffusion":
		return exit.Usagef("--pass applies only to the family diffusion")
	case g.dir == "" || g.dir == "-":
		return exit.Usagef("--out DIR is required, and must name a directory")
	}
	return flags.LimitCores(g.threads)
}

// write commits the files only once all are complete, so that an interruption
// does not leave one problem's graph beside another's target.
func (g *generateFlags) write(ctx context.Context, c *terminal.Console, instance *bench.Instance) (paths []string, err error) {
	if err := os.MkdirAll(g.dir, 0o777); err != nil {
		return nil, err
	}
	problem := instance.Problem
	var outputs []*output.File
	for _, file := range []struct {
		name  string
		write func(w io.Writer) error
	}{
		{"graph.csv", func(w io.Writer) error {
			return formats.WriteGraph(ctx, w, problem.Network, formats.WriteOptions{Threads: g.threads})
		}},
		{"target" + string(g.spec.TargetFormat()), func(w io.Writer) error {
			return formats.WriteTargetAs(ctx, w, problem, g.spec.TargetFormat(), formats.WriteOptions{Threads: g.threads})
		}},
		{"coords.csv", func(w io.Writer) error {
			return formats.WriteCoordinates(ctx, w, problem.Network, instance.Coordinates, formats.WriteOptions{Threads: g.threads})
		}},
	} {
		out, err := c.OpenOutput(filepath.Join(g.dir, file.name))
		if err != nil {
			return nil, err
		}
		if err := file.write(out); err != nil {
			return nil, err
		}
		outputs = append(outputs, out)
	}
	for _, out := range outputs {
		if err := out.Commit(); err != nil {
			return nil, err
		}
		paths = append(paths, out.Path)
	}
	return paths, nil
}
