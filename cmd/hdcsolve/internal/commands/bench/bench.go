// Package bench carries out "hdcsolve bench".
package bench

import (
	"cmp"
	"context"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

// Command declares "hdcsolve bench".
func Command() cli.Command {
	return cli.Command{
		Name:     "bench",
		Synopsis: "[--backend NAMES] [--family NAMES --sensors SIZES | --graph FILE --target FILE]",
		Summary:  "compare the speed of backends",
		Details: `Runs each backend in turn on each problem, several times, and fails if their
answers disagree. The core runs from the problem in memory to certified weights;
reading and writing are timed apart from it.

A backend solves sensor by sensor. NAME:whole gives it the whole program
instead, and NAME:front has it trace the exact front. Lists are separated by
commas.`,
		Examples: []string{
			"bench --sensors 1000 --repeats 3",
			"bench --family planted --sensors 2000 --backend simplex,simplex:front --threads 1,2 --plot bench.svg",
			"bench --graph examples/graph.csv --target examples/target.csv --backend simplex,native,native:whole --json",
		},
		Define: define,
	}
}

// Family is the name of a family of generated problems.
var Family = cli.Argument{Noun: "family", Words: bench.Families}

func define(set *pflag.FlagSet) cli.Action {
	b := &benchFlags{set: set}
	set.StringSliceVar(&b.backends, "backend", nil, "compare the backends `NAMES` (default: all that are built in)")
	set.StringVar(&b.baseline, "baseline", "", "give ratios to the backend `NAME` (default: clp, or else the first)")
	set.IntSliceVar(&b.threads, "threads", []int{1}, "run each backend on `COUNTS` threads; 0 is all cores")
	set.StringSliceVar(&b.families, "family", []string{"field", "planted"}, "generate problems of the families `NAMES`")
	set.IntSliceVar(&b.sensors, "sensors", []int{10_000}, "with `SIZES` sensors")
	set.StringVar(&b.files.Anchors, "anchors", "", "with `K` anchors (default: 8); with --graph, their names")
	set.Float64Var(&b.spec.Degree, "degree", bench.DefaultDegree, "with `D` neighbours a node on average")
	set.Uint64Var(&b.spec.Seed, "seed", 1, "seed the random numbers with `N`")
	set.StringVar(&b.files.File, "graph", "", "in place of a family, read the links from `FILE`")
	set.StringVar(&b.target, "target", "", "and the target from `FILE`")
	set.BoolVar(&b.files.Directed, "directed", false, "links work one way: the source sends to the target")
	set.Float64Var(&b.plan.Epsilon, "epsilon", 0.9, "solve at ‖P‖ ≤ `E`")
	flags.AddResidual(set, &b.plan.Residual)
	flags.AddLimits(set, &b.limits)
	set.Float64Var(&b.plan.Tol, "tol", front.DefaultTol, "certify a gap of at most `T` times ‖W‖")
	set.IntVar(&b.plan.Repeats, "repeats", 5, "run everything `N` times")
	flags.AddPlot(set, &b.plot, "the core's times")
	return b.run
}

type benchFlags struct {
	set                *pflag.FlagSet
	plan               bench.Plan
	limits             flags.Limits
	backends, families []string
	threads, sensors   []int
	spec               bench.Spec
	files              flags.Graph
	target             string
	baseline, plot     string
}

func (b *benchFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	if err := flags.CheckTol(b.plan.Tol); err != nil {
		return nil, err
	}
	if err := b.chooseProblems(ctx, c); err != nil {
		return nil, err
	}
	if err := b.chooseContenders(ctx); err != nil {
		return nil, err
	}
	plot, err := c.OpenPlot(b.plot, append(b.files.Paths(), b.target)...)
	if err != nil {
		return nil, err
	}
	bar := c.NewProgressBar()
	if bar != nil {
		b.plan.Progress = bar.Update
	}
	results, runErr := bench.Run(ctx, b.plan)
	if bar != nil {
		bar.Erase()
	}
	if len(results) == 0 {
		return nil, runErr
	}
	res := newBenchResult(c, b.plan, results, runErr)
	res.plot = b.plot
	if err := plot.SaveFigure(func() plots.Figure { return res.figure() }); err != nil {
		return nil, err
	}
	return res, runErr
}

func (b *benchFlags) chooseProblems(ctx context.Context, c *terminal.Console) (err error) {
	if b.files.File != "" || b.target != "" {
		return b.chooseFiles(ctx, c)
	}
	b.spec.Anchors = 8
	if b.files.Anchors != "" {
		b.spec.Anchors, err = strconv.Atoi(b.files.Anchors)
		if err != nil {
			return exit.Usagef("without --graph, --anchors needs a whole number, not %q", b.files.Anchors)
		}
	}
	if !(b.spec.Degree > 0) {
		return exit.Usagef("--degree must be above 0, not %v", b.spec.Degree)
	}
	for _, name := range b.families {
		if err := Family.Check(name); err != nil {
			return err
		}
		for _, sensors := range b.sensors {
			spec := b.spec
			spec.Family, spec.Sensors = name, sensors
			b.plan.Specs = append(b.plan.Specs, spec)
		}
	}
	return nil
}

func (b *benchFlags) chooseFiles(ctx context.Context, c *terminal.Console) error {
	switch {
	case b.files.File == "" || b.target == "":
		return exit.Usagef("--graph FILE and --target FILE go together")
	case slices.ContainsFunc([]string{"family", "sensors", "degree", "seed"}, b.set.Changed):
		return exit.Usagef("--family, --sensors, --degree and --seed describe a generated problem; leave them out with --graph")
	case isStream(b.files.File) || isStream(b.target):
		return exit.Usagef("bench reads its files many times, so they cannot come from stdin or a pipe")
	}
	opts, err := b.files.Options(ctx, c, 0)
	b.plan.Files = []bench.Files{{Graph: b.files.File, Target: b.target, Options: c.Sheets.For("graph", opts)}}
	return err
}

func isStream(path string) bool {
	info, err := os.Stat(path)
	return path == "-" || err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

func (b *benchFlags) chooseContenders(ctx context.Context) error {
	b.plan.Limits, _ = b.limits.List()
	if b.backends == nil {
		b.backends = []string{"simplex", "native"}
		for _, name := range []string{"clp", "highs"} {
			if _, err := flags.ChooseBackend(ctx, name); err == nil {
				b.backends = append(b.backends, name)
			}
		}
		if b.limits.Scope() == model.AcrossSensors {
			b.backends = b.backends[1:] // the simplex takes no programs
		}
		if b.plan.Residual == model.ResidualL2 {
			b.backends = []string{"native"}
		}
	}
	if b.baseline != "" && !slices.Contains(b.backends, b.baseline) {
		return exit.Usagef("--baseline must be one of the backends compared: %s", strings.Join(b.backends, ", "))
	}
	b.plan.Baseline = max(slices.Index(b.backends, cmp.Or(b.baseline, "clp")), 0) * len(b.threads)
	for _, name := range b.backends {
		var contender bench.Contender
		for _, job := range []bench.Job{bench.Whole, bench.Front} {
			if backend, found := strings.CutSuffix(name, ":"+job.String()); found {
				name, contender.Job = backend, job
			}
		}
		if name == "auto" {
			return exit.Usagef("bench needs backends by name, not auto; \"hdcsolve backends\" lists them")
		}
		var err error
		contender.Backend, err = flags.ChooseBackend(ctx, name)
		if err != nil {
			return err
		}
		for _, threads := range b.threads {
			if err := flags.CheckThreads(threads); err != nil {
				return err
			}
			contender.Threads = threads
			b.plan.Contenders = append(b.plan.Contenders, contender)
		}
	}
	return nil
}
