package flags

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// Problem says where a problem is to be read from, and how it is measured.
type Problem struct {
	*Graph
	Target string
	Norms  model.Norms
	Limits Limits
}

// AddProblem declares the flags of the graph, --target, the norms and the limits.
func AddProblem(set *pflag.FlagSet) *Problem {
	p := AddGraphAndTarget(set)
	addNormFlags(set, &p.Norms)
	AddLimits(set, &p.Limits)
	return p
}

// AddGraphAndTarget is AddProblem for a command that chooses the norms itself.
func AddGraphAndTarget(set *pflag.FlagSet) *Problem {
	p := &Problem{Graph: AddGraph(set)}
	set.StringVar(&p.Target, "target", "", "read the target from `FILE`: node,<anchor>,... and a row per sensor")
	return p
}

// Validate checks that the flags name one graph and a target.
func (p *Problem) Validate() error {
	switch {
	case p.File == "" && p.Coords == "" && p.Target == "":
		return exit.Usagef("--graph FILE and --target FILE are required")
	case p.Target == "":
		return exit.Usagef("--target FILE is required")
	}
	return p.Graph.Validate()
}

// Paths lists the files that Read may open.
func (p *Problem) Paths() []string { return append(p.Graph.Paths(), p.Target) }

// Read also returns the coordinates, if they made the graph.
func (p *Problem) Read(ctx context.Context, c *terminal.Console, threads int) (*model.Problem, *formats.Table, error) {
	problem, coords, err := p.readUnlimited(ctx, c, threads)
	if err != nil {
		return nil, nil, err
	}
	limits, _ := p.Limits.List()
	problem, err = problem.WithLimits(limits...)
	return problem, coords, err
}

func (p *Problem) readUnlimited(ctx context.Context, c *terminal.Console, threads int) (problem *model.Problem, coords *formats.Table, err error) {
	opts, err := p.Options(ctx, c, threads)
	if err != nil {
		return nil, nil, err
	}
	if p.File != "" {
		problem, err = formats.ReadProblem(ctx, p.File, p.Target, c.Sheets.For("graph", opts))
		if err == nil {
			c.Directed = new(problem.Directed())
		}
		return problem, nil, err
	}
	s, err := p.readWith(ctx, c, opts)
	if err != nil {
		return nil, nil, err
	}
	problem, err = formats.ReadTarget(ctx, p.Target, s.Graph, c.Sheets.For("target", opts))
	return problem, s.Coords, err
}
