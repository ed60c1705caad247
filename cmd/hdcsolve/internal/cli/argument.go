package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// An Argument is one of some words, given after a command. The zero value allows none.
type Argument struct {
	Noun     string
	Words    func() []string
	Optional bool
}

// Words is a fixed list for an Argument.
func Words(list ...string) func() []string { return func() []string { return list } }

func (a Argument) list() []string {
	if a.Words == nil {
		return nil
	}
	return a.Words()
}

// Check refuses a word that is not on the list. An empty word is a missing one.
func (a Argument) Check(word string) error {
	switch list := a.list(); {
	case slices.Contains(list, word), word == "" && (a.Optional || list == nil):
		return nil
	case word == "":
		return exit.Usagef("name a %s: %s", a.Noun, strings.Join(list, ", "))
	default:
		return exit.Usagef("unknown %s %q (choose from %s)%s", a.Noun, word, strings.Join(list, ", "), suggest(word, list))
	}
}

func (a Argument) checkAll(cmd *cobra.Command, args []string) error {
	if most := min(len(a.list()), 1); len(args) > most {
		return exit.Usagef("unexpected argument %q; usage: %s", args[most], cmd.UseLine())
	}
	return a.Check(cmd.Flags().Arg(0))
}
