package main

import (
	"fmt"
	"strings"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/weights"
)

func weightsCommand() cli.Command {
	var names, examples []string
	details := "The design says what the network computes:\n"
	for _, design := range weights.Designs {
		names = append(names, design.Name)
		examples = append(examples, design.Example)
		details += fmt.Sprintf("\n  %-8s %s", design.Name, design.Summary)
	}
	return cli.Command{
		Name:     "weights",
		Synopsis: strings.Join(names, "|") + " [flags] [--out FILE]",
		Summary:  "write the weights of a known design",
		Details:  details,
		Examples: examples,
		Argument: cli.Argument{Noun: "design", Words: cli.Words(names...)},
		Define:   weights.Define,
	}
}
