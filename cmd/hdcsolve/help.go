package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

func helpCommand() command {
	return command{
		name:     "help",
		synopsis: "[COMMAND]",
		summary:  "list the commands, or explain one",
		examples: []string{"help solve"},
		argument: argument{noun: "command", words: commandNames, optional: true},
		define:   func(*pflag.FlagSet) action { return showHelp },
	}
}

func showHelp(_ context.Context, c *console, name string) (result, error) {
	c.help = true
	if name == "" {
		var all overview
		for _, cmd := range commands() {
			all.Commands = append(all.Commands, describeCommand(cmd))
		}
		return all, nil
	}
	cmd, err := findCommand(name)
	if err != nil {
		return nil, err
	}
	return describeCommand(cmd), nil
}

type overview struct {
	Commands []commandHelp `json:"commands"`
}

func (o overview) summarize(w io.Writer) {
	fmt.Fprint(w, "hdcsolve designs the weights of a higher dimensional consensus network.\n\n",
		"Usage:\n  hdcsolve COMMAND [flags]\n\nCommands:\n")
	for _, cmd := range o.Commands {
		printField(w, fmt.Sprintf("  %-10s", cmd.Name), "%s", cmd.Summary)
	}
	fmt.Fprintf(w, "\nExample:\n  %s\n", o.Commands[0].Examples[0])
	fmt.Fprint(w, `
Exit codes:
  0 done   1 failed   2 bad usage or input   3 goal out of reach
  4 stopped early or not certified

Run "hdcsolve help COMMAND" for a command's flags.
`)
}

type commandHelp struct {
	Name     string   `json:"name"`
	Summary  string   `json:"summary"`
	Usage    string   `json:"usage"`
	Details  string   `json:"details,omitempty"`
	Flags    []string `json:"flags"`
	Examples []string `json:"examples"`

	flagUsages string
}

func (cmd command) usage() string {
	return strings.TrimSpace("hdcsolve " + cmd.name + " " + cmd.synopsis)
}

func describeCommand(cmd command) commandHelp {
	flags, _ := cmd.flagSet(new(console))
	h := commandHelp{Name: cmd.name, Summary: cmd.summary, Usage: cmd.usage(), Details: cmd.details, flagUsages: flagTable(flags)}
	flags.VisitAll(func(f *pflag.Flag) { h.Flags = append(h.Flags, "--"+f.Name) })
	for _, example := range cmd.examples {
		h.Examples = append(h.Examples, "hdcsolve "+example)
	}
	return h
}

// flagTable lists flags. Pflag's own list clutters each switch with "[=true|false]".
func flagTable(flags *pflag.FlagSet) string {
	var table strings.Builder
	flags.VisitAll(func(f *pflag.Flag) {
		name := "--" + f.Name
		if f.Shorthand != "" {
			name += ", -" + f.Shorthand
		}
		value, usage := pflag.UnquoteUsage(f)
		if f.Value.Type() != "bool" {
			name += " " + value
		}
		if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, f.DefValue) {
			usage += " (default: " + strings.Trim(f.DefValue, "[]") + ")"
		}
		fmt.Fprintf(&table, "  %-18s %s\n", name, usage)
	})
	return table.String()
}

func (h commandHelp) summarize(w io.Writer) {
	fmt.Fprintf(w, "hdcsolve %s: %s\n\nUsage:\n  %s\n\n", h.Name, h.Summary, h.Usage)
	if h.Details != "" {
		fmt.Fprintf(w, "%s\n\n", h.Details)
	}
	fmt.Fprintf(w, "Flags:\n%s\nExamples:\n  %s\n", h.flagUsages, strings.Join(h.Examples, "\n  "))
}
