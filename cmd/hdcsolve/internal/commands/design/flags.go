package design

import (
	"cmp"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// The values of --task.
const (
	harmonic  = "harmonic"
	idw       = "idw"
	positions = "positions"
)

type designFlags struct {
	set          *pflag.FlagSet
	problem      *flags.Problem
	channel      *flags.Channel
	running      *flags.Running
	options      design.Options
	task, from   string
	unweighted   bool
	power        float64
	out, plot    string
	nodes        flags.Nodes
	outFile      *output.File // once it is open
	outPositions string
	survey       *flags.Survey // with --ranges, once they are read
	located      *design.Map
}

func define(set *pflag.FlagSet) cli.Action {
	d := &designFlags{set: set, problem: flags.AddGraphAndTarget(set)}
	set.Var(flags.OneOf(&d.task, harmonic, idw, positions), "task", "in place of --target, the `TASK`: harmonic, idw or positions")
	flags.AddRanges(set, d.problem.Graph)
	set.StringVar(&d.outPositions, "out-positions", "", "with --ranges, write the estimated positions to `FILE`")
	set.BoolVar(&d.unweighted, "unweighted", false, "harmonic only: ignore the links' weights")
	set.Float64Var(&d.power, "power", 2, "idw only: shares fall as distance to the power `P`")
	set.StringVar(&d.from, "from", "", "start from the weights in `FILE`; with no target, keep their limit")
	flags.AddNodes(set, &d.nodes)
	set.Float64Var(&d.options.MaxError, "max-error", 0, "goal: the fewest rounds with a steady-state error of at most `E`")
	set.IntVar(&d.options.MaxRounds, "max-rounds", 0, "goal: the least error in at most `N` rounds")
	set.BoolVar(&d.options.Memory, "memory", false, "let a sensor also use its own state of the round before")
	d.channel = flags.AddChannel(set)
	set.BoolVar(&d.options.Safe, "safe", false, "only weights that are proved to converge under any losses, delays and sleep")
	set.Float64Var(&d.options.MaxNoiseGain, "max-noise-gain", 0, "amplify the noise on the messages at most `G` times")
	set.Float64Var(&d.options.Effort, "effort", 1, "do `X` times the default work, which is counted, not timed")
	set.Uint64Var(&d.options.Seed, "seed", 1, "seed the random numbers with `N`")
	flags.AddWeightsOut(set, &d.out)
	flags.AddPlot(set, &d.plot, "the worst error by round")
	d.running = flags.AddRunning(set)
	return d.run
}

func (d *designFlags) paths() []string { return append(d.problem.Paths(), d.from, string(d.nodes)) }

// hasNetwork reports whether any flag tries to name a network.
func (d *designFlags) hasNetwork() bool {
	return d.problem.File != "" || d.problem.Ranges != "" || d.problem.Coords != "" || d.set.Changed("radius")
}

// validate finds every wrong mix of flags, before a file is opened.
func (d *designFlags) validate() error {
	return cmp.Or(d.validateAim(), d.validateTask(), d.validateNetwork(), d.validateOptions(), d.channel.Validate(d.linksFile()))
}

func (d *designFlags) validateAim() error {
	const tasks = "--task harmonic, idw or positions"
	switch {
	case d.problem.Target != "" && d.task != "":
		return exit.Usagef("give --target or --task, not both")
	case d.problem.Target != "" || d.task != "" || d.from != "":
		return nil
	case !d.hasNetwork():
		return exit.Usagef("give a network (--graph FILE, or --coords FILE with --radius R) with --target FILE or --task, or weights with --from FILE")
	case d.problem.Anchors == "" && filepath.Ext(d.problem.File) == ".m":
		return exit.Usagef("say what the buses should reach: --task harmonic, for their angles in DC power flow, or --target FILE")
	case d.problem.Anchors == "":
		return exit.Usagef("say what the sensors should reach: --target FILE, or --anchors with %s", tasks)
	}
	return exit.Usagef("say what the sensors should reach: %s, or --target FILE", tasks)
}

func (d *designFlags) validateTask() error {
	switch {
	case d.problem.Ranges != "" && d.task != positions:
		return exit.Usagef("--ranges applies only to --task positions")
	case d.outPositions != "" && d.problem.Ranges == "":
		return exit.Usagef("--out-positions writes what is estimated from --ranges FILE")
	case d.task != "" && d.problem.LacksAnchors():
		return exit.Usagef("--task %s needs --anchors", d.task)
	case (d.task == idw || d.task == positions) && d.problem.Coords == "":
		return exit.Usagef("--task %s needs --coords FILE", d.task)
	case d.task != harmonic && d.unweighted:
		return exit.Usagef("--unweighted applies only to --task harmonic")
	case d.task != idw && d.set.Changed("power"):
		return exit.Usagef("--power applies only to --task idw")
	case !isPositive(d.power):
		return exit.Usagef("--power must be above 0 and finite, not %v", d.power)
	}
	return nil
}

// validateNetwork lets the weights of --from stand in for a network, except for a task.
func (d *designFlags) validateNetwork() error {
	if d.hasNetwork() || d.from == "" || d.task != "" {
		return d.problem.Graph.Validate()
	}
	for _, name := range []string{"anchors", "directed", "undirected"} {
		if d.set.Changed(name) {
			return exit.Usagef("--%s describes a graph, and --from alone takes its links and anchors from the weights; add --graph FILE", name)
		}
	}
	return nil
}

func (d *designFlags) validateOptions() error {
	switch o := d.options; {
	case d.set.Changed("max-error") && d.set.Changed("max-rounds"):
		return exit.Usagef("give at most one goal, not --max-error and --max-rounds")
	case d.set.Changed("max-error") && !isPositive(o.MaxError):
		return exit.Usagef("--max-error must be above 0 and finite, not %v; with no goal the weights are exact if they can be", o.MaxError)
	case d.set.Changed("max-rounds") && o.MaxRounds < 1:
		return exit.Usagef("--max-rounds must be at least 1, not %d", o.MaxRounds)
	case d.set.Changed("max-noise-gain") && !isPositive(o.MaxNoiseGain):
		return exit.Usagef("--max-noise-gain must be above 0 and finite, not %v", o.MaxNoiseGain)
	case !isPositive(o.Effort):
		return exit.Usagef("--effort must be above 0 and finite, not %v", o.Effort)
	}
	return nil
}

func isPositive(x float64) bool { return x > 0 && vec.Finite(x) }

func (d *designFlags) linksFile() string { return cmp.Or(d.problem.File, d.problem.Ranges) }
