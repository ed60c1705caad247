package main

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// A command is one row of the table that dispatch and help work from.
type command struct {
	name     string
	synopsis string // what follows the name on the usage line
	summary  string // one line for the list of commands
	details  string
	examples []string // each follows "hdcsolve "
	argument argument
	// define declares the command's flags and returns the action that reads them.
	define func(flags *pflag.FlagSet) action
}

// An action carries out a command. It may return a result along with an error:
// the best found before it was stopped.
type action func(ctx context.Context, c *console, argument string) (result, error)

// A result is printed as JSON under --json, and by summarize otherwise.
type result interface {
	summarize(w io.Writer)
}

// commands lists the commands in the order in which help shows them.
func commands() []command {
	return []command{
		solveCommand(),
		frontCommand(),
		analyzeCommand(),
		simulateCommand(),
		targetCommand(),
		weightsCommand(),
		invertCommand(),
		exportCommand(),
		generateCommand(),
		benchCommand(),
		backendsCommand(),
		completionCommand(),
		versionCommand(),
		helpCommand(),
	}
}

func commandNames() (names []string) {
	for _, cmd := range commands() {
		names = append(names, cmd.name)
	}
	return names
}

func findCommand(name string) (command, error) {
	if at := slices.Index(commandNames(), name); at >= 0 {
		return commands()[at], nil
	} else if strings.HasPrefix(name, "-") {
		return command{}, usagef("name a command before %s, such as solve or front (see \"hdcsolve help\")", name)
	}
	return command{}, usagef("unknown command %q%s", name, cmp.Or(suggest(name, commandNames()), ` (see "hdcsolve help")`))
}

// flagSet returns the command's flags, with those that every command takes
// bound to c, and its action.
func (cmd command) flagSet(c *console) (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	act := cmd.define(flags)
	addReadingFlags(flags, &c.settled)
	flags.BoolVar(&c.json, "json", false, "print one JSON object on stdout and nothing else")
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "print no summary, progress or warnings")
	flags.BoolVarP(&c.help, "help", "h", false, "show this help")
	return flags, act
}
