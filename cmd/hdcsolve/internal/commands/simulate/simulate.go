// Package simulate carries out "hdcsolve simulate".
package simulate

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

// Command declares "hdcsolve simulate".
func Command() cli.Command {
	return cli.Command{
		Name:     "simulate",
		Synopsis: "--weights FILE [--state FILE] [--out FILE] [--plot FILE]",
		Summary:  "run the network round by round, with any faults and noise",
		Details: `Repeats X ← PX + BU, and measures the largest distance of a state from the limit
(I−P)⁻¹BU. With no anchors it measures the distance from the initial mean or,
for the weights of a stress, from the nearest affine image of the formation.

With --drop or --noise the sensors take decreasing steps, which average the
faults out. Add --constant-step to see the error level off without them.
With --drop and --hold they take full steps and use the last value heard,
as they do with --burst, --delay, --awake, --delivery or --dead.`,
		Examples: []string{
			"simulate --weights examples/weights.csv --state examples/state.csv --out states.csv",
			"simulate --weights examples/weights.csv --drop 0.2 --noise 0.1 --plot error.svg",
			"simulate --weights examples/weights.csv --drop 0.2 --hold",
		},
		Define: define,
	}
}

func define(set *pflag.FlagSet) cli.Action {
	s := &simulateFlags{set: set}
	set.StringVar(&s.weights, "weights", "", "read the weights from `FILE`")
	set.StringVar(&s.state, "state", "", "read the anchors' states from `FILE` (default: random, from 0 to 1)")
	set.StringVar(&s.initial, "initial", "", "read the sensors' first states from `FILE` (default: 0; random with no anchors)")
	set.StringVar(&s.target, "target", "", "also measure the distance from WU, for the W in `FILE`")
	flags.AddNodes(set, &s.nodes)
	set.IntVar(&s.scenario.Rounds, "rounds", 0, "run `N` rounds (default: chosen from the settling time)")
	s.channel = flags.AddChannel(set)
	set.StringVar(&s.graph, "graph", "", "with --delivery, read the links' deliveries from `FILE`")
	set.StringVar(&s.dead, "dead", "", "the nodes that fall silent, as `a,b` or a file of names")
	set.Float64Var(&s.scenario.Noise, "noise", 0, "add Gaussian noise of deviation `SD` to each number received")
	set.BoolVar(&s.scenario.ConstantStep, "constant-step", false, "take full steps in spite of drops and noise")
	set.BoolVar(&s.scenario.Hold, "hold", false, "with --drop, keep using the last value heard, at full steps")
	set.Uint64Var(&s.scenario.Seed, "seed", 1, "seed the random numbers with `N`")
	set.StringVarP(&s.out, "out", "o", "", "write the sensors' last states to `FILE`, or stdout for -")
	flags.AddPlot(set, &s.plot, "the error by round")
	flags.AddThreads(set, &s.threads)
	return s.run
}

type simulateFlags struct {
	threads                         int
	set                             *pflag.FlagSet
	channel                         *flags.Channel
	graph, dead                     string
	scenario                        consensus.Scenario
	weights, state, initial, target string
	nodes                           flags.Nodes
	out, plot                       string
}

func (s *simulateFlags) paths() []string {
	return []string{s.weights, s.state, s.initial, s.target, s.graph, s.dead, string(s.nodes)}
}

func (s *simulateFlags) validate() error {
	switch scenario := s.scenario; {
	case s.weights == "":
		return exit.Usagef("--weights FILE is required")
	case s.set.Changed("rounds") && scenario.Rounds < 1:
		return exit.Usagef("--rounds must be at least 1, not %d", scenario.Rounds)
	case s.graph != "" && !s.channel.HasDelivery():
		return exit.Usagef("--graph serves only to read the links' deliveries; add --delivery COLUMN")
	case scenario.Hold && !s.set.Changed("drop") && !s.channel.Holds() && s.dead == "":
		return exit.Usagef("--hold says what a lost message leaves in use, so it needs --drop P")
	case scenario.Noise < 0 || !vec.Finite(scenario.Noise):
		return exit.Usagef("--noise must be finite and at least 0, not %v", scenario.Noise)
	}
	return cmp.Or(s.channel.Validate(s.graph), flags.LimitCores(s.threads))
}

func (s *simulateFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	plot, err := c.OpenPlot(s.plot, s.paths()...)
	if err != nil {
		return nil, err
	}
	out, err := c.OpenOutput(s.out, s.paths()...)
	if err != nil {
		return nil, err
	}
	weights, columns, err := s.read(ctx, c)
	if err != nil {
		return nil, err
	}

	run, runErr := s.simulate(ctx, c, weights)
	if run == nil {
		return nil, runErr
	}
	c.WarnOfLaplacian(weights)
	c.Pass(hint.Warnings(run))
	if err := plot.Draw(func() plots.Figure { return s.figure(run, weights.Network) }); err != nil {
		return nil, err
	}
	// The states so far are written even after Ctrl-C.
	if err := out.Save(func(w io.Writer) error {
		return formats.WriteStates(context.WithoutCancel(ctx), w, weights.Network, weights.Anchors(), columns, run.States, formats.WriteOptions{Threads: s.threads})
	}); err != nil {
		return nil, err
	}
	if err := plot.Commit(); err != nil {
		return nil, err
	}
	return s.result(c, run, weights.Network), runErr
}

func (s *simulateFlags) simulate(ctx context.Context, c *terminal.Console, weights *model.Weights) (*consensus.Simulation, error) {
	s.scenario.Threads = s.threads
	if bar := c.NewProgressBar(); bar != nil {
		defer bar.Erase()
		s.scenario.Progress = func(done, total int) { bar.Update("simulating", done, total) }
	}
	return consensus.Simulate(ctx, weights, s.scenario)
}

// read fills in the scenario, and returns the weights and the names of the states' columns.
func (s *simulateFlags) read(ctx context.Context, c *terminal.Console) (*model.Weights, []string, error) {
	opts := c.Reading(s.threads)
	opts, err := s.nodes.Apply(ctx, opts, s.columnsByStates(ctx, c))
	if err != nil {
		return nil, nil, err
	}
	w, problem, err := formats.ReadDesign(ctx, s.weights, s.target, c.Sheets.For("weights", opts))
	if err != nil {
		return nil, nil, err
	}
	if problem != nil {
		s.scenario.Target = problem.Target()
	}
	if err := s.readFaults(ctx, c, w.Network); err != nil {
		return nil, nil, err
	}
	k, columns := w.Anchors(), []string{"value"}
	if s.state != "" {
		if k == 0 {
			return nil, nil, exit.Usagef("%s has no anchors for --state to set; give the nodes' states with --initial", s.weights)
		}
		s.scenario.AnchorStates, columns, err = s.readStates(ctx, c, s.state, c.Sheets.For("state", opts), w.Network, 0, k)
		if err != nil {
			return nil, nil, err
		}
	}
	if s.initial != "" {
		var named []string
		s.scenario.Initial, named, err = s.readStates(ctx, c, s.initial, c.Sheets.For("initial", opts), w.Network, k, k+w.Sensors())
		if err != nil {
			return nil, nil, err
		}
		switch {
		case s.state == "":
			columns = named
		case len(named) != len(columns):
			return nil, nil, exit.Usagef("%s has %s of states, but %s has %d", s.state, terminal.Count(len(columns), "column"), s.initial, len(named))
		case !slices.Equal(named, columns):
			c.Warn(s.state + " and " + s.initial + " name their columns differently; they are matched by position")
		}
	}
	return w, columns, nil
}

// readFaults leaves a --drop that stands alone to the decreasing steps.
func (s *simulateFlags) readFaults(ctx context.Context, c *terminal.Console, network *model.Network) (err error) {
	if s.channel.Holds() {
		s.scenario.Channel, err = s.channel.Read(ctx, c, s.graph, network)
	} else {
		s.scenario.Drop = s.channel.Drop
	}
	if err == nil {
		s.scenario.Dead, err = flags.ParseNames(ctx, "dead", s.dead, c.Reading(s.threads))
	}
	s.scenario.Hold = s.scenario.Hold || s.channel.Holds() || s.dead != ""
	return err
}
