// Package help carries out "hdcsolve help".
package help

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

// Command declares "hdcsolve help".
func Command(program *cli.Program) cli.Command {
	help := func(_ context.Context, _ *terminal.Console, name string) (terminal.Result, error) {
		return program.Help(name), nil
	}
	return cli.Command{
		Name:     "help",
		Synopsis: "[COMMAND]",
		Summary:  "list the commands, or explain one",
		Examples: []string{"help solve"},
		Argument: cli.Argument{Noun: "command", Words: program.CommandNames, Optional: true},
		Define:   func(*pflag.FlagSet) cli.Action { return help },
	}
}
