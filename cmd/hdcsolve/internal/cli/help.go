package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

const examplePrefix = "  hdcsolve "

const introduction = "hdcsolve designs the weights of a higher dimensional consensus network."

const exitCodes = `Exit codes:
  0 done   1 failed   2 bad usage or input   3 goal out of reach
  4 stopped early or not certified`

// Help describes the command of that name, or the whole program for an empty one.
func (p *Program) Help(name string) terminal.Result {
	if at := slices.Index(p.CommandNames(), name); at >= 0 {
		return p.describe(p.root.Commands()[at])
	}
	return p.describe(p.root)
}

func (p *Program) showHelp(cmd *cobra.Command, _ []string) { p.result = p.describe(cmd) }

func (p *Program) describe(cmd *cobra.Command) terminal.Result {
	p.console.Quiet = false // the help is the result, not a summary
	if cmd.HasParent() {
		return p.helpOf(cmd)
	}
	all := overview{root: cmd}
	for _, sub := range cmd.Commands() {
		all.Commands = append(all.Commands, p.helpOf(sub))
	}
	return all
}

type overview struct {
	Commands []commandHelp `json:"commands"`

	root *cobra.Command
}

func (o overview) Summarize(w io.Writer) {
	o.root.Example = "  " + o.Commands[0].Examples[0]
	printHelp(w, fmt.Sprintf("%s\n\n%s\n%s\n", introduction, usage(o.root), exitCodes))
}

type commandHelp struct {
	Name     string   `json:"name"`
	Summary  string   `json:"summary"`
	Usage    string   `json:"usage"`
	Details  string   `json:"details,omitempty"`
	Flags    []string `json:"flags"`
	Examples []string `json:"examples"`

	cmd *cobra.Command
}

func (p *Program) helpOf(cmd *cobra.Command) commandHelp {
	p.define(cmd)
	h := commandHelp{Name: cmd.Name(), Summary: cmd.Short, Usage: cmd.UseLine(), Details: cmd.Long, Flags: flagNames(cmd), cmd: cmd}
	for example := range strings.Lines(cmd.Example) {
		h.Examples = append(h.Examples, strings.TrimSpace(example))
	}
	return h
}

func (h commandHelp) Summarize(w io.Writer) {
	printHelp(w, fmt.Sprintf("hdcsolve %s: %s\n\n", h.Name, h.Summary))
	if h.Details != "" {
		printHelp(w, h.Details+"\n\n")
	}
	printHelp(w, usage(h.cmd))
}

// printHelp wraps each line of a text: commands with backslashes, so that they can be pasted.
func printHelp(w io.Writer, text string) {
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		if strings.HasPrefix(line, examplePrefix) {
			terminal.PrintCommand(w, partsOf(line))
		} else {
			terminal.PrintLine(w, line)
		}
	}
}

// partsOf splits a command line before each flag and each group in brackets.
func partsOf(command string) (parts []string) {
	depth := 0
	for word := range strings.FieldsSeq(command) {
		if parts == nil || depth == 0 && strings.ContainsAny(word[:1], "-[(") && word != "-" {
			parts = append(parts, word)
		} else {
			parts[len(parts)-1] += " " + word
		}
		depth += strings.Count(word, "[") + strings.Count(word, "(") - strings.Count(word, "]") - strings.Count(word, ")")
	}
	return parts
}

// usage is cobra's text, without the values that pflag appends to each switch.
func usage(cmd *cobra.Command) string {
	const values = "[=true|false]"
	text := cmd.UsageString()
	if head, _, found := strings.Cut(text, "\nFlags:\n"); found && len(flagNames(cmd)) > mostUngrouped {
		text = head + grouped(cmd.Flags())
	}
	return strings.ReplaceAll(text, values, strings.Repeat(" ", len(values)))
}

// flagNames lists a command's own flags, and then the shared ones.
func flagNames(cmd *cobra.Command) (names []string) {
	cmd.Flags().AddFlagSet(cmd.Root().PersistentFlags())
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return names
}
