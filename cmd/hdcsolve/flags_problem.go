package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// problemFlags say where a problem is to be read from, and how it is measured.
type problemFlags struct {
	*graphFlags
	target string
	norms  model.Norms
}

func addProblemFlags(flags *pflag.FlagSet) *problemFlags {
	p := &problemFlags{graphFlags: addGraphFlags(flags)}
	flags.StringVar(&p.target, "target", "", "read the target from `FILE`: node,<anchor>,... and a row per sensor")
	addNormFlags(flags, &p.norms)
	return p
}

func (p *problemFlags) validate() error {
	switch {
	case p.graph == "" && p.coords == "" && p.target == "":
		return usagef("--graph FILE and --target FILE are required")
	case p.target == "":
		return usagef("--target FILE is required")
	}
	return p.graphFlags.validate()
}

// paths lists the files that read may open.
func (p *problemFlags) paths() []string { return append(p.graphFlags.paths(), p.target) }

// read also returns the coordinates, if they made the graph.
func (p *problemFlags) read(ctx context.Context, c *console, threads int) (problem *model.Problem, coords *formats.Table, err error) {
	opts, err := p.options(ctx, c, threads)
	if err != nil {
		return nil, nil, err
	}
	if p.graph != "" {
		if problem, err = formats.ReadProblem(ctx, p.graph, p.target, opts); err == nil {
			c.directed = new(problem.Directed())
		}
		return problem, nil, err
	}
	s, err := p.readWith(ctx, c, opts)
	if err != nil {
		return nil, nil, err
	}
	problem, err = formats.ReadTarget(ctx, p.target, s.graph, opts)
	return problem, s.coords, err
}
