package main

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

func simulateCommand() command {
	return command{
		name:     "simulate",
		synopsis: "--weights FILE [--state FILE] [--out FILE] [--plot FILE]",
		summary:  "run the network round by round, with drops and noise if wanted",
		details: `Repeats X ← PX + BU, and measures the largest distance of a state from the limit
(I−P)⁻¹BU. With no anchors it measures the distance from the initial mean.

With --drop or --noise the sensors take decreasing steps, which average the
faults out. Add --constant-step to see the error level off without them.`,
		examples: []string{
			"simulate --weights examples/weights.csv --state examples/state.csv --out states.csv",
			"simulate --weights examples/weights.csv --drop 0.2 --noise 0.1 --plot error.svg",
		},
		define: func(flags *pflag.FlagSet) action {
			s := &simulateFlags{flags: flags}
			flags.StringVar(&s.weights, "weights", "", "read the weights from `FILE`")
			flags.StringVar(&s.state, "state", "", "read the anchors' states from `FILE` (default: random, from 0 to 1)")
			flags.StringVar(&s.initial, "initial", "", "read the sensors' first states from `FILE` (default: 0; random with no anchors)")
			flags.StringVar(&s.target, "target", "", "also measure the distance from WU, for the W in `FILE`")
			flags.IntVar(&s.scenario.Rounds, "rounds", 0, "run `N` rounds (default: chosen from the rate)")
			flags.Float64Var(&s.scenario.Drop, "drop", 0, "lose each message with probability `P`")
			flags.Float64Var(&s.scenario.Noise, "noise", 0, "add Gaussian noise of deviation `SD` to each number received")
			flags.BoolVar(&s.scenario.ConstantStep, "constant-step", false, "take full steps in spite of drops and noise")
			flags.Uint64Var(&s.scenario.Seed, "seed", 1, "seed the random numbers with `N`")
			flags.StringVarP(&s.out, "out", "o", "", "write the sensors' last states to `FILE`, or stdout for -")
			addPlotFlag(flags, &s.plot, "the error by round")
			s.threadsFlag.add(flags)
			return s.run
		},
	}
}

type simulateFlags struct {
	threadsFlag
	flags                           *pflag.FlagSet
	scenario                        consensus.Scenario
	weights, state, initial, target string
	out, plot                       string
}

func (s *simulateFlags) paths() []string { return []string{s.weights, s.state, s.initial, s.target} }

func (s *simulateFlags) validate() error {
	switch scenario, stdin := s.scenario, slices.Index(s.paths(), "-"); {
	case s.weights == "":
		return usagef("--weights FILE is required")
	case stdin >= 0 && slices.Contains(s.paths()[stdin+1:], "-"):
		return usagef("only one input can come from stdin")
	case s.flags.Changed("rounds") && scenario.Rounds < 1:
		return usagef("--rounds must be at least 1, not %d", scenario.Rounds)
	case !(scenario.Drop >= 0 && scenario.Drop < 1):
		return usagef("--drop must be at least 0 and below 1, not %v", scenario.Drop)
	case scenario.Noise < 0 || !vec.Finite(scenario.Noise):
		return usagef("--noise must be finite and at least 0, not %v", scenario.Noise)
	}
	return s.limitCores()
}

func (s *simulateFlags) run(ctx context.Context, c *console, _ string) (result, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	plot, err := c.openPlot(s.plot, s.paths()...)
	if err != nil {
		return nil, err
	}
	out, err := c.openOutput(s.out, s.paths()...)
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
	c.warn(run.Warnings...)
	if err := plot.draw(func() plots.Figure { return s.figure(run, weights.Network) }); err != nil {
		return nil, err
	}
	// The states so far are written even after Ctrl-C.
	if err := out.save(func(w io.Writer) error {
		return formats.WriteStates(context.WithoutCancel(ctx), w, weights.Network, weights.Anchors(), columns, run.States, formats.WriteOptions{Threads: s.threads})
	}); err != nil {
		return nil, err
	}
	if err := plot.commit(); err != nil {
		return nil, err
	}
	return s.result(c, run, weights.Network), runErr
}

func (s *simulateFlags) simulate(ctx context.Context, c *console, weights *model.Weights) (*consensus.Simulation, error) {
	s.scenario.Threads = s.threads
	if bar := c.newProgressBar(); bar != nil {
		defer bar.erase()
		s.scenario.Progress = func(done, total int) { bar.update("simulating", done, total) }
	}
	return consensus.Simulate(ctx, weights, s.scenario)
}

// read fills in the scenario, and returns the weights and the names of the states' columns.
func (s *simulateFlags) read(ctx context.Context, c *console) (*model.Weights, []string, error) {
	opts := c.reading(s.threads)
	w, problem, err := formats.ReadDesign(ctx, s.weights, s.target, opts)
	if err != nil {
		return nil, nil, err
	}
	if problem != nil {
		s.scenario.Target = problem.Target()
	}
	k, columns := w.Anchors(), []string{"value"}
	if s.state != "" {
		if k == 0 {
			return nil, nil, usagef("%s has no anchors for --state to set; give the nodes' states with --initial", s.weights)
		}
		if s.scenario.AnchorStates, columns, err = readStateRows(ctx, s.state, opts, w.Network, 0, k); err != nil {
			return nil, nil, err
		}
	}
	if s.initial != "" {
		var named []string
		if s.scenario.Initial, named, err = readStateRows(ctx, s.initial, opts, w.Network, k, k+w.Sensors()); err != nil {
			return nil, nil, err
		}
		switch {
		case s.state == "":
			columns = named
		case len(named) != len(columns):
			return nil, nil, usagef("%s has %s of states, but %s has %d", s.state, count(len(columns), "column"), s.initial, len(named))
		case !slices.Equal(named, columns):
			c.warn(s.state + " and " + s.initial + " name their columns differently; they are matched by position")
		}
	}
	return w, columns, nil
}

func readStateRows(ctx context.Context, path string, opts formats.Options, n *model.Network, from, to int) (*mat.Dense, []string, error) {
	table, err := formats.ReadStates(ctx, path, opts)
	if err != nil {
		return nil, nil, err
	}
	rows, err := table.Select(n, from, to)
	return rows, table.Columns, err
}
