package main

import (
	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/simulate"
)

func simulateCommand() cli.Command {
	return cli.Command{
		Name:     "simulate",
		Synopsis: "--weights FILE [--state FILE] [--out FILE] [--plot FILE]",
		Summary:  "run the network round by round, with any drops and noise",
		Details: `Repeats X ← PX + BU, and measures the largest distance of a state from the limit
(I−P)⁻¹BU. With no anchors it measures the distance from the initial mean or,
for the weights of a stress, from the nearest affine image of the formation.

With --drop or --noise the sensors take decreasing steps, which average the
faults out. Add --constant-step to see the error level off without them.
With --drop and --hold they take full steps and use the last value heard.`,
		Examples: []string{
			"simulate --weights examples/weights.csv --state examples/state.csv --out states.csv",
			"simulate --weights examples/weights.csv --drop 0.2 --noise 0.1 --plot error.svg",
			"simulate --weights examples/weights.csv --drop 0.2 --hold",
		},
		Define: simulate.Define,
	}
}
