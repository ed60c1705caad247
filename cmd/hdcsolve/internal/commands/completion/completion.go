// Package completion carries out "hdcsolve completion".
package completion

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

// Command declares "hdcsolve completion".
func Command(program *cli.Program) cli.Command {
	showCompletion := func(_ context.Context, c *terminal.Console, shell string) (terminal.Result, error) {
		script, err := program.CompletionScript(shell)
		if err != nil {
			return nil, err
		}
		c.Quiet = false // the script is the result, not a summary
		return completionResult{shell, script}, nil
	}
	return cli.Command{
		Name:     "completion",
		Synopsis: "bash|zsh|fish",
		Summary:  "print a script that completes commands and flags in a shell",
		Details: `Load it from the shell's start-up file:

  ~/.bashrc                   source <(hdcsolve completion bash)
  ~/.zshrc, after compinit    source <(hdcsolve completion zsh)
  ~/.config/fish/config.fish  hdcsolve completion fish | source`,
		Examples: []string{"completion bash"},
		Argument: cli.Argument{Noun: "shell", Words: cli.Words("bash", "zsh", "fish")},
		Define:   func(*pflag.FlagSet) cli.Action { return showCompletion },
	}
}

type completionResult struct {
	Shell  string `json:"shell"`
	Script string `json:"script"`
}

func (r completionResult) Summarize(w io.Writer) { io.WriteString(w, r.Script) }
