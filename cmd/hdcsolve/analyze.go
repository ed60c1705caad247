package main

import (
	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/analyze"
)

func analyzeCommand() cli.Command {
	return cli.Command{
		Name:     "analyze",
		Synopsis: "--weights FILE [--target FILE] [--graph FILE]",
		Summary:  "tell whether weights converge, how fast, and to what",
		Details: `Reports on X ← PX + BU for any weights file: whether it converges, the rounds
until the worst initial error has shrunk by 1e-6, how far an error can grow on
the way, the spectral radius and the gain. With no anchors it reports whether
the states reach their average or, for a stress, a formation. Weights that do
not converge are a result, with exit code 0.`,
		Examples: []string{
			"analyze --weights examples/weights.csv",
			"analyze --weights examples/weights.csv --target examples/target.csv --graph examples/graph.csv",
		},
		Define: analyze.Define,
	}
}
