package main

import (
	"cmp"
	"context"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

func benchCommand() command {
	return command{
		name:     "bench",
		synopsis: "[--backend NAMES] [--family NAMES --sensors SIZES | --graph FILE --target FILE]",
		summary:  "compare the speed of backends",
		details: `Runs each backend in turn on each problem, several times, and fails if their
answers disagree. The core runs from the problem in memory to certified weights;
reading and writing are timed apart from it.

A backend solves sensor by sensor. NAME:whole gives it the whole program instead,
and NAME:front has it trace the exact front. Lists are separated by commas.`,
		examples: []string{
			"bench --sensors 1000 --repeats 3",
			"bench --family planted --sensors 2000 --backend simplex,simplex:front --threads 1,2 --plot bench.svg",
			"bench --graph examples/graph.csv --target examples/target.csv --backend simplex,native,native:whole --json",
		},
		define: func(flags *pflag.FlagSet) action {
			b := &benchFlags{flags: flags}
			flags.StringSliceVar(&b.backends, "backend", nil, "compare the backends `NAMES` (default: simplex, native and, if built in, clp)")
			flags.StringVar(&b.baseline, "baseline", "", "give ratios to the backend `NAME` (default: clp, or else the first)")
			flags.IntSliceVar(&b.threads, "threads", []int{1}, "run each backend on `COUNTS` threads; 0 is all cores")
			flags.StringSliceVar(&b.families, "family", []string{"field", "planted"}, "generate problems of the families `NAMES`")
			flags.IntSliceVar(&b.sensors, "sensors", []int{10_000}, "with `SIZES` sensors")
			flags.StringVar(&b.files.anchors, "anchors", "", "with `K` anchors (default: 8); with --graph, their names")
			flags.Float64Var(&b.spec.Degree, "degree", bench.DefaultDegree, "with `D` neighbours a node on average")
			flags.Uint64Var(&b.spec.Seed, "seed", 1, "seed the random numbers with `N`")
			flags.StringVar(&b.files.graph, "graph", "", "in place of a family, read the links from `FILE`")
			flags.StringVar(&b.target, "target", "", "and the target from `FILE`")
			flags.BoolVar(&b.files.directed, "directed", false, "links work one way: the source sends to the target")
			flags.Float64Var(&b.plan.Epsilon, "epsilon", 0.9, "solve at ‖P‖ ≤ `E`")
			addResidualFlag(flags, &b.plan.Residual)
			flags.Float64Var(&b.plan.Tol, "tol", front.DefaultTol, "certify a gap of at most `T` times ‖W‖")
			flags.IntVar(&b.plan.Repeats, "repeats", 5, "run everything `N` times")
			addPlotFlag(flags, &b.plot, "the core's times")
			return b.run
		},
	}
}

type benchFlags struct {
	flags              *pflag.FlagSet
	plan               bench.Plan
	backends, families []string
	threads, sensors   []int
	spec               bench.Spec
	files              graphFlags
	target             string
	baseline, plot     string
}

func (b *benchFlags) run(ctx context.Context, c *console, _ string) (result, error) {
	if err := checkTol(b.plan.Tol); err != nil {
		return nil, err
	}
	if err := b.chooseProblems(ctx, c); err != nil {
		return nil, err
	}
	if err := b.chooseContenders(ctx); err != nil {
		return nil, err
	}
	plot, err := c.openPlot(b.plot, append(b.files.paths(), b.target)...)
	if err != nil {
		return nil, err
	}
	bar := c.newProgressBar()
	if bar != nil {
		b.plan.Progress = bar.update
	}
	results, runErr := bench.Run(ctx, b.plan)
	if bar != nil {
		bar.erase()
	}
	if len(results) == 0 {
		return nil, runErr
	}
	res := newBenchResult(c, b.plan, results, runErr)
	res.plot = b.plot
	if err := plot.saveFigure(func() plots.Figure { return res.figure() }); err != nil {
		return nil, err
	}
	return res, runErr
}

func (b *benchFlags) chooseProblems(ctx context.Context, c *console) (err error) {
	if b.files.graph != "" || b.target != "" {
		return b.chooseFiles(ctx, c)
	}
	if b.spec.Anchors = 8; b.files.anchors != "" {
		if b.spec.Anchors, err = strconv.Atoi(b.files.anchors); err != nil {
			return usagef("without --graph, --anchors needs a whole number, not %q", b.files.anchors)
		}
	}
	if !(b.spec.Degree > 0) {
		return usagef("--degree must be above 0, not %v", b.spec.Degree)
	}
	for _, b.spec.Family = range b.families {
		if err := familyArgument.check(b.spec.Family); err != nil {
			return err
		}
		for _, b.spec.Sensors = range b.sensors {
			b.plan.Specs = append(b.plan.Specs, b.spec)
		}
	}
	return nil
}

func (b *benchFlags) chooseFiles(ctx context.Context, c *console) error {
	switch {
	case b.files.graph == "" || b.target == "":
		return usagef("--graph FILE and --target FILE go together")
	case slices.ContainsFunc([]string{"family", "sensors", "degree", "seed"}, b.flags.Changed):
		return usagef("--family, --sensors, --degree and --seed describe a generated problem; leave them out with --graph")
	case isStream(b.files.graph) || isStream(b.target):
		return usagef("bench reads its files many times, so they cannot come from stdin or a pipe")
	}
	opts, err := b.files.options(ctx, c, 0)
	b.plan.Files = []bench.Files{{Graph: b.files.graph, Target: b.target, Options: opts}}
	return err
}

func isStream(path string) bool {
	info, err := os.Stat(path)
	return path == "-" || err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

func (b *benchFlags) chooseContenders(ctx context.Context) error {
	if b.backends == nil {
		if b.backends = []string{"simplex", "native"}; hasCLP(ctx) {
			b.backends = append(b.backends, "clp")
		}
		if b.plan.Residual == model.ResidualL2 {
			b.backends = []string{"native"}
		}
	}
	if b.baseline != "" && !slices.Contains(b.backends, b.baseline) {
		return usagef("--baseline must be one of the backends compared: %s", strings.Join(b.backends, ", "))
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
			return usagef("bench needs backends by name, not auto; \"hdcsolve backends\" lists them")
		}
		var err error
		if contender.Backend, err = chooseBackend(ctx, name); err != nil {
			return err
		}
		for _, contender.Threads = range b.threads {
			if err := checkThreads(contender.Threads); err != nil {
				return err
			}
			b.plan.Contenders = append(b.plan.Contenders, contender)
		}
	}
	return nil
}
