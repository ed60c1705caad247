package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

func targetCommand() command {
	return command{
		name:     "target",
		synopsis: "harmonic|barycentric|idw [--graph FILE] [--coords FILE] --anchors a,b,c [--out FILE]",
		summary:  "build the target W for a task",
		details: `Writes the share of each anchor's state that each sensor should end up with.

  harmonic     the mean of its neighbours, by the links' weights if there are any:
               leader-follower, containment, DC power flow; needs a graph
  barycentric  the shares that make its position from the anchors'; needs --coords
  idw          shares that fall with distance, for interpolation; needs --coords

Rows sum to 1, so pass the result to "hdcsolve solve --norm weighted".`,
		examples: []string{
			"target harmonic --graph examples/graph.csv --anchors oven,boiler,sauna --out harmonic.csv",
			"target barycentric --coords examples/meadow.csv --anchors west,east,north --out barycentric.csv",
			"target idw --coords examples/coords.csv --anchors oven,boiler,sauna --power 3 --out idw.csv",
		},
		argument: argument{noun: "target", words: words("harmonic", "barycentric", "idw")},
		define: func(flags *pflag.FlagSet) action {
			t := &targetFlags{flags: flags, site: addGraphFlags(flags)}
			flags.BoolVar(&t.unweighted, "unweighted", false, "harmonic only: ignore the links' weights")
			flags.Float64Var(&t.power, "power", 2, "idw only: shares fall as distance to the power `P`")
			flags.StringVarP(&t.out, "out", "o", "", "write the target to `FILE`, or - for stdout")
			t.threadsFlag.add(flags)
			return t.run
		},
	}
}

type targetFlags struct {
	threadsFlag
	flags      *pflag.FlagSet
	site       *graphFlags
	kind, out  string
	unweighted bool
	power      float64
}

func (t *targetFlags) run(ctx context.Context, c *console, kind string) (result, error) {
	t.kind = kind
	if err := t.validate(); err != nil {
		return nil, err
	}
	out, err := c.openOutput(t.out, t.site.paths()...)
	if err != nil {
		return nil, err
	}
	s, err := t.site.read(ctx, c, t.threads)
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
	if err := out.save(func(w io.Writer) error {
		return formats.WriteTarget(ctx, w, problem, formats.WriteOptions{Threads: t.threads})
	}); err != nil {
		return nil, err
	}
	return targetResult{t.kind, c.sizeOf(problem.Network), number(problem.TargetNorm(model.NormInf)), c.warnings(), t.out}, nil
}

func (t *targetFlags) validate() error {
	switch {
	case t.site.anchors == "":
		return usagef("--anchors is required")
	case t.kind != "harmonic" && t.site.coords == "":
		return usagef("%s needs --coords FILE", t.kind)
	case t.kind != "harmonic" && t.unweighted:
		return usagef("--unweighted applies only to harmonic")
	case t.kind != "idw" && t.flags.Changed("power"):
		return usagef("--power applies only to idw")
	case !(t.power > 0 && number(t.power).finite()):
		return usagef("--power must be above 0 and finite, not %v", t.power)
	}
	if t.kind == "harmonic" || t.site.graph != "" || t.flags.Changed("radius") {
		if err := t.site.validate(); err != nil {
			return err
		}
	}
	return t.limitCores()
}

func (t *targetFlags) fromLinks(ctx context.Context, c *console, s *site) (*model.Problem, error) {
	network, err := s.graph.Network(s.anchors)
	if err != nil {
		return nil, err
	}
	var links *model.Weights
	if s.graph.Weights != nil && !t.unweighted {
		if links, err = s.graph.WeightsOn(network); err != nil {
			return nil, err
		}
	}
	problem, unreached, err := recipes.Harmonic(ctx, network, links)
	if code, _ := classify(err); code == exitInvalid && links != nil && network.Sensors() > 0 {
		return nil, fmt.Errorf("%w; --unweighted ignores the links' weights", err)
	}
	warnOfSensors(c, "zero rows for %s that no anchor reaches: %v", unreached)
	return problem, err
}

func (t *targetFlags) fromPositions(ctx context.Context, c *console, s *site) (*model.Problem, error) {
	network, positions, err := s.placed(t.kind)
	if err != nil {
		return nil, err
	}
	if t.kind == "idw" {
		return recipes.IDW(ctx, network, positions, t.power)
	}
	problem, outside, err := recipes.Barycentric(ctx, network, positions)
	warnOfSensors(c, "negative shares for %s outside the anchors' convex hull: %v", outside)
	return problem, err
}

// warnOfSensors fills format with the count and the first names, if there are any.
func warnOfSensors(c *console, format string, names []string) {
	if len(names) > 0 {
		c.warn(fmt.Sprintf(format, count(len(names), "sensor"), firstOf(names)))
	}
}

type targetResult struct {
	Kind string `json:"kind"`
	size
	Norm     number   `json:"target_norm"`
	Warnings []string `json:"warnings"`
	path     string
}

func (r targetResult) summarize(w io.Writer) {
	r.printSize(w)
	printField(w, "kind", "%s", r.Kind)
	printField(w, "norm", "%v", r.Norm)
	printWritten(w, "target", r.path)
}
