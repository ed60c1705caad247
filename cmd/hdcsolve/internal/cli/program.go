package cli

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

func init() { cobra.EnableCommandSorting = false }

// A Program is a tree of commands that runs one command line.
type Program struct {
	root    *cobra.Command
	console *terminal.Console
	// The commands whose flags have not been declared yet.
	undefined map[*cobra.Command]Command
	// How the command ended.
	result terminal.Result
	err    error
}

// New returns a program that has no commands yet.
func New(stdin io.Reader, stdout, stderr io.Writer) *Program {
	p := &Program{console: terminal.New(stdin, stdout, stderr), undefined: map[*cobra.Command]Command{}}
	p.root = &cobra.Command{
		Use:              "hdcsolve",
		Args:             p.refuseUnknownCommand,
		Run:              p.showHelp,
		TraverseChildren: true, // so that only the shared flags may come before a command
		SilenceErrors:    true,
		SilenceUsage:     true,
	}
	p.root.SetOut(stdout)
	p.root.SetErr(stderr)
	p.root.SetHelpFunc(p.showHelp)
	p.root.Flags().SetInterspersed(false) // an unknown command is reported before its flags

	shared := p.root.PersistentFlags()
	shared.SortFlags = false
	shared.BoolVar(&p.console.JSON, "json", false, "print one JSON object on stdout and nothing else")
	shared.BoolVarP(&p.console.Quiet, "quiet", "q", false, "print no summary, progress or warnings")
	shared.BoolP("help", "h", false, "show this help")
	return p
}

// Run carries out a command line and returns its exit code.
func (p *Program) Run(ctx context.Context, args []string) int {
	p.console.SetContext(ctx)
	args = expandAlias(args)
	for _, cmd := range p.root.Commands() {
		if slices.Contains(args, cmd.Name()) {
			p.define(cmd)
		}
	}
	if isCompletionRequest(args) {
		p.offerValues()
	}
	p.root.SetArgs(args)
	if cmd, err := p.root.ExecuteContextC(ctx); err != nil {
		p.console.JSON = p.console.JSON || asksForJSON(args)
		p.err = explainUsageError(err, cmd)
	}
	if p.result == nil && p.err == nil {
		return exit.Done // cobra has answered a completion script
	}
	return p.console.Finish(p.result, p.err)
}

// CommandNames lists the commands.
func (p *Program) CommandNames() (names []string) {
	for _, cmd := range p.root.Commands() {
		if !cmd.Hidden {
			names = append(names, cmd.Name())
		}
	}
	return names
}

// expandAlias turns --help, -h or --version, in the place of a command, into that command.
func expandAlias(args []string) []string {
	args = append([]string{}, args...) // never nil, for which cobra reads os.Args
	at := slices.IndexFunc(args, func(arg string) bool { return arg != "--json" && arg != "--quiet" && arg != "-q" })
	if at < 0 {
		return args
	}
	switch args[at] {
	case "--help", "-h":
		args[at] = "help"
	case "--version":
		args[at] = "version"
	}
	return args
}

// asksForJSON finds --json in a command line that cannot be parsed.
func asksForJSON(args []string) bool {
	return slices.Contains(args, "--json") || slices.Contains(args, "--json=true")
}
