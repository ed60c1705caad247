// Package target carries out "hdcsolve target".
package target

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// Command declares "hdcsolve target".
func Command() cli.Command {
	return cli.Command{
		Name:     "target",
		Synopsis: "harmonic|barycentric|idw [--graph FILE] [--coords FILE] --anchors a,b,c [--out FILE]",
		Summary:  "build the target W for a task",
		Details: `Writes the share of each anchor's state that each sensor should end up with.

  harmonic     the mean of its neighbours, by the links' weights if any:
               leader-follower, containment, DC power flow; needs a graph
  barycentric  the shares of the anchors that give its position; needs --coords
  idw          shares that fall with distance, for interpolation; needs --coords

Rows sum to 1, so pass the result to "hdcsolve design", or to
"hdcsolve solve --norm weighted".`,
		Examples: []string{
			"target harmonic --graph examples/graph.csv --anchors oven,boiler,sauna --out harmonic.csv",
			"target barycentric --coords examples/meadow.csv --anchors west,east,north --out barycentric.csv",
			"target idw --coords examples/coords.csv --anchors oven,boiler,sauna --power 3 --out idw.csv",
		},
		Argument: cli.Argument{Noun: "target", Words: cli.Words("harmonic", "barycentric", "idw")},
		Define:   define,
	}
}

func define(set *pflag.FlagSet) cli.Action {
	t := &targetFlags{set: set, graph: flags.AddGraph(set)}
	set.BoolVar(&t.unweighted, "unweighted", false, "harmonic only: ignore the links' weights")
	set.Float64Var(&t.power, "power", 2, "idw only: shares fall as distance to the power `P`")
	set.Var(&t.within, "within", "idw only: only the anchors within `R` count; on the globe, say 12km or 500m")
	set.Float64Var(&t.cutoff, "cutoff", 0, "harmonic only: leave out the entries of a magnitude below `C`")
	set.BoolVar(&t.sparse, "sparse", false, "write a table of sensor,anchor,weight rows")
	set.StringVarP(&t.out, "out", "o", "", "write the target to `FILE`: a table, or .npz, .npy or .mtx; - for stdout")
	flags.AddThreads(set, &t.threads)
	return t.run
}

type targetFlags struct {
	threads       int
	set           *pflag.FlagSet
	graph         *flags.Graph
	kind, out     string
	unweighted    bool
	power, cutoff float64
	within        flags.Radius
	sparse        bool
}

func (t *targetFlags) run(ctx context.Context, c *terminal.Console, kind string) (terminal.Result, error) {
	t.kind = kind
	if err := t.validate(); err != nil {
		return nil, err
	}
	out, err := c.OpenOutput(t.out, t.graph.Paths()...)
	if err != nil {
		return nil, err
	}
	s, err := t.graph.Read(ctx, c, t.threads)
	if err != nil {
		return nil, err
	}
	build := t.fromPositions
	if t.kind == "harmonic" {
		build = t.fromLinks
	}
	problem, err := build(ctx, c, s)
	if err != nil {
		return nil, err
	}
	if t.format() == formats.TargetNPY {
		c.Warn("a .npy holds no names: its columns are the anchors as given, and its rows the sensors, by number if they have numbers; .npz and .mtx keep the names")
	}
	if err := out.Save(func(w io.Writer) error {
		return formats.WriteTargetAs(ctx, w, problem, t.format(), formats.WriteOptions{Threads: t.threads})
	}); err != nil {
		return nil, err
	}
	return targetResult{t.kind, c.SizeOf(problem.Network), terminal.Number(problem.TargetNorm(model.NormInf)), c.Warnings(), t.out}, nil
}

func (t *targetFlags) validate() error {
	switch {
	case t.graph.LacksAnchors():
		return exit.Usagef("--anchors is required")
	case t.kind != "harmonic" && t.graph.Coords == "":
		return exit.Usagef("%s needs --coords FILE", t.kind)
	case t.kind != "harmonic" && t.unweighted:
		return exit.Usagef("--unweighted applies only to harmonic")
	case t.kind != "idw" && t.set.Changed("power"):
		return exit.Usagef("--power applies only to idw")
	case t.set.Changed("within") && (t.kind != "idw" || !(t.within.Length > 0)):
		return exit.Usagef("--within applies only to idw, and must be above 0")
	case t.set.Changed("cutoff") && (t.kind != "harmonic" || !(t.cutoff > 0)):
		return exit.Usagef("--cutoff applies only to harmonic, and must be above 0")
	case t.sparse && t.format() == formats.TargetNPY:
		return exit.Usagef("a .npy is dense, so it cannot go with --sparse; write .npz")
	case !(t.power > 0 && terminal.Number(t.power).Finite()):
		return exit.Usagef("--power must be above 0 and finite, not %v", t.power)
	}
	if t.kind == "harmonic" || t.graph.File != "" || t.set.Changed("radius") {
		if err := t.graph.Validate(); err != nil {
			return err
		}
	}
	return flags.LimitCores(t.threads)
}

func (t *targetFlags) fromLinks(ctx context.Context, c *terminal.Console, s *flags.Deployment) (*model.Problem, error) {
	network, links, err := s.Linked(c, t.unweighted)
	if err != nil {
		return nil, err
	}
	build := recipes.Harmonic
	if t.cutoff > 0 {
		build = func(ctx context.Context, network *model.Network, links *model.Weights) (*model.Problem, []string, error) {
			return recipes.HarmonicAbove(ctx, network, links, t.cutoff)
		}
	}
	problem, unreached, err := build(ctx, network, links)
	if code, _ := exit.Classify(err); code == exit.Invalid && links != nil && network.Sensors() > 0 {
		return nil, hint.Errorf("%w; --unweighted ignores the links' weights", err)
	}
	c.WarnOfSensors("zero rows for %s that no anchor reaches: %v", unreached)
	return problem, err
}

func (t *targetFlags) fromPositions(ctx context.Context, c *terminal.Console, s *flags.Deployment) (*model.Problem, error) {
	if t.within.Length > 0 {
		return s.IDWWithin(ctx, c, t.power, t.within)
	}
	if t.kind == "idw" {
		return s.IDW(ctx, t.kind, t.power)
	}
	network, positions, err := s.Placed(c, t.kind)
	if err != nil {
		return nil, err
	}
	problem, outside, err := recipes.Barycentric(ctx, network, positions)
	c.WarnOfSensors("negative shares for %s outside the anchors' convex hull: %v", outside)
	return problem, err
}

// format goes by the extension of --out.
func (t *targetFlags) format() formats.TargetFormat {
	switch named := formats.TargetFormat(output.Extension(t.out)); {
	case named == formats.TargetNPZ || named == formats.TargetNPY || named == formats.TargetMarket:
		return named
	case t.sparse:
		return formats.TargetEntries
	}
	return formats.TargetTable
}
