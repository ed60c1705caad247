// Package cli puts the commands of hdcsolve on cobra, and adds what cobra
// lacks: one JSON object for every outcome, help and usage errors included.
package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

// A Command declares one command of the program.
type Command struct {
	Name     string
	Synopsis string // what follows the name on the usage line
	Summary  string // one line for the list of commands
	Details  string
	Examples []string // each follows "hdcsolve "
	Argument Argument
	// Define declares the command's flags and returns the action that reads them.
	Define func(set *pflag.FlagSet) Action
}

// An Action carries out a command. It may return a result along with an error:
// the best found before it was stopped.
type Action func(ctx context.Context, c *terminal.Console, argument string) (terminal.Result, error)

// Add adds commands, in the order in which help lists them.
func (p *Program) Add(commands ...Command) {
	for _, command := range commands {
		cmd := newCobraCommand(command)
		p.undefined[cmd] = command
		p.root.AddCommand(cmd)
		if command.Name == "help" {
			p.root.SetHelpCommand(cmd)
		}
	}
}

func newCobraCommand(command Command) *cobra.Command {
	return &cobra.Command{
		Use:                   strings.TrimSpace(command.Name + " " + command.Synopsis),
		Short:                 command.Summary,
		Long:                  command.Details,
		Example:               examplePrefix + strings.Join(command.Examples, "\n"+examplePrefix),
		ValidArgsFunction:     command.Argument.complete,
		DisableFlagsInUseLine: true,
	}
}

// define gives cmd its flags and its action, unless it has them. This waits
// until they are needed, since doing it for every command slows each start.
func (p *Program) define(cmd *cobra.Command) {
	command, pending := p.undefined[cmd]
	if !pending {
		return
	}
	delete(p.undefined, cmd)
	set := cmd.Flags()
	set.SortFlags = false
	action := command.Define(set)
	flags.AddReading(set, &p.console.ReadOptions)
	flags.AddSheet(set, p.console.Sheets)

	cmd.Args = func(cmd *cobra.Command, args []string) error {
		return cmp.Or(flags.Check(set), command.Argument.checkAll(cmd, args))
	}
	// The action's error is kept apart, so any that cobra returns is bad usage.
	cmd.Run = func(cmd *cobra.Command, _ []string) {
		defer p.recoverFromBug()
		p.result, p.err = action(cmd.Context(), p.console, set.Arg(0))
	}
}

// recoverFromBug turns a panic into an error, so that the command ends as for any other failure.
func (p *Program) recoverFromBug() {
	if cause := recover(); cause != nil {
		p.result, p.err = nil, fmt.Errorf("a bug in hdcsolve stopped the command: %v; please report it with the command line", cause)
	}
}
