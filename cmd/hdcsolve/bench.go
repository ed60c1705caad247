package main

import (
	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/benchmark"
)

func benchCommand() cli.Command {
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
		Define: benchmark.Define,
	}
}
