package main

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/bench"
)

func completionCommand() command {
	return command{
		name:     "completion",
		synopsis: "bash|zsh|fish",
		summary:  "print a script that completes commands and flags in a shell",
		details: `Load it from the shell's start-up file:

  ~/.bashrc                   source <(hdcsolve completion bash)
  ~/.zshrc, after compinit    source <(hdcsolve completion zsh)
  ~/.config/fish/config.fish  hdcsolve completion fish | source`,
		examples: []string{"completion bash"},
		argument: argument{noun: "shell", words: words("bash", "zsh", "fish")},
		define:   func(*pflag.FlagSet) action { return showCompletion },
	}
}

type completionResult struct {
	Shell  string `json:"shell"`
	Script string `json:"script"`
}

func (r completionResult) summarize(w io.Writer) { io.WriteString(w, r.Script) }

func showCompletion(_ context.Context, c *console, shell string) (result, error) {
	var script strings.Builder
	map[string]func(io.Writer, []command){"bash": writeBash, "zsh": writeZsh, "fish": writeFish}[shell](&script, commands())
	c.quiet = false // the script is the result, not a summary
	return completionResult{shell, script.String()}, nil
}

// A flagHint is what a shell can offer for a flag.
type flagHint struct {
	name, short, usage string
	value              string // what help calls it; empty for a switch
	words              []string
	path               bool
}

func (cmd command) flagHints() (hints []flagHint) {
	flags, _ := cmd.flagSet(new(console))
	flags.VisitAll(func(f *pflag.Flag) {
		h := flagHint{name: f.Name, short: f.Shorthand}
		if h.value, h.usage = pflag.UnquoteUsage(f); f.Value.Type() == "bool" {
			h.value = ""
		}
		h.path = h.value == "FILE" || h.value == "DIR" || f.Name == "anchors" && h.value != "K"
		if choice, ok := f.Value.(interface{ words() []string }); ok {
			h.words = choice.words()
		}
		switch f.Name {
		case "family":
			h.words = bench.Families()
		case "backend", "baseline":
			for _, backend := range backends.All() {
				h.words = append(h.words, backend.Info().Name)
			}
			if f.DefValue == "auto" {
				h.words = slices.Insert(h.words, 0, "auto")
			}
		}
		hints = append(hints, h)
	})
	return hints
}

// spellings are the long form and, if there is one, the short.
func (h flagHint) spellings() []string {
	if h.short != "" {
		return []string{"--" + h.name, "-" + h.short}
	}
	return []string{"--" + h.name}
}
