package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/formats"
)

func generateCommand() command {
	return command{
		name:     "generate",
		synopsis: "FAMILY --sensors M --anchors K --out DIR",
		summary:  "make a seeded test problem of any size",
		details: `Writes graph.csv, target.csv and coords.csv for a random geometric graph.
The family says what the target is:

  planted    the limit of random signed weights, plus noise
  field      a sine wave over the plane for each anchor, plus noise
  diffusion  the limit of neighbour averaging`,
		examples: []string{
			"generate planted --sensors 1000 --anchors 8 --out planted",
			"generate diffusion --sensors 500 --anchors 4 --pass 0.7 --seed 2 --out diffusion",
		},
		argument: familyArgument,
		define: func(flags *pflag.FlagSet) action {
			g := &generateFlags{flags: flags}
			flags.IntVar(&g.spec.Sensors, "sensors", 0, "make `M` sensors")
			flags.IntVar(&g.spec.Anchors, "anchors", 0, "make `K` anchors")
			flags.Float64Var(&g.spec.Degree, "degree", bench.DefaultDegree, "give a node `D` neighbours on average")
			flags.Float64Var(&g.spec.Pass, "pass", bench.DefaultPass, "diffusion only: the `SHARE` that a hop passes on")
			flags.Uint64Var(&g.spec.Seed, "seed", 1, "seed the random numbers with `N`")
			flags.StringVarP(&g.dir, "out", "o", "", "write the files into `DIR`, which is made if need be")
			g.threadsFlag.add(flags)
			return g.run
		},
	}
}

var familyArgument = argument{noun: "family", words: bench.Families}

type generateFlags struct {
	threadsFlag
	flags *pflag.FlagSet
	spec  bench.Spec
	dir   string
}

func (g *generateFlags) run(ctx context.Context, c *console, family string) (result, error) {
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
	return generateResult{Family: g.spec.Family, Seed: g.spec.Seed, size: sizeOf(instance.Problem.Network), Files: files, Warnings: c.warnings()}, nil
}

func (g *generateFlags) validate() error {
	switch spec := g.spec; {
	case spec.Sensors < 1:
		return usagef("--sensors M is required, and must be at least 1")
	case spec.Anchors < 1:
		return usagef("--anchors K is required, and must be at least 1")
	case !(spec.Degree > 0):
		return usagef("--degree must be above 0, not %v", spec.Degree)
	case !(spec.Pass > 0):
		return usagef("--pass must be above 0, not %v", spec.Pass)
	case g.flags.Changed("pass") && spec.Family != "diffusion":
		return usagef("--pass applies only to the family diffusion")
	case g.dir == "" || g.dir == "-":
		return usagef("--out DIR is required, and must name a directory")
	}
	return g.limitCores()
}

// write commits the files only once all are complete, so that an interruption
// does not leave one problem's graph beside another's target.
func (g *generateFlags) write(ctx context.Context, c *console, instance *bench.Instance) (paths []string, err error) {
	if err := os.MkdirAll(g.dir, 0o777); err != nil {
		return nil, err
	}
	problem := instance.Problem
	var outputs []*output
	for _, file := range []struct {
		name  string
		write func(w io.Writer) error
	}{
		{"graph.csv", func(w io.Writer) error {
			return formats.WriteGraph(ctx, w, problem.Network, formats.WriteOptions{Threads: g.threads})
		}},
		{"target.csv", func(w io.Writer) error {
			return formats.WriteTarget(ctx, w, problem, formats.WriteOptions{Threads: g.threads})
		}},
		{"coords.csv", func(w io.Writer) error {
			return formats.WriteCoordinates(ctx, w, problem.Network, instance.Coordinates, formats.WriteOptions{Threads: g.threads})
		}},
	} {
		out, err := c.openOutput(filepath.Join(g.dir, file.name))
		if err != nil {
			return nil, err
		}
		if err := file.write(out.w); err != nil {
			return nil, err
		}
		outputs = append(outputs, out)
	}
	for _, out := range outputs {
		if err := out.commit(); err != nil {
			return nil, err
		}
		paths = append(paths, out.path)
	}
	return paths, nil
}

type generateResult struct {
	Family string `json:"family"`
	Seed   uint64 `json:"seed"`
	size
	Files    []string `json:"files"`
	Warnings []string `json:"warnings"`
}

func (r generateResult) summarize(w io.Writer) {
	printField(w, "family", "%s, seed %d", r.Family, r.Seed)
	r.printSize(w)
	printField(w, "files", "%s", strings.Join(r.Files, ", "))
}
