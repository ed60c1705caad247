package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
)

// bashWithoutPackage replaces a function of cobra's script that needs the
// package bash-completion. Bash splits words at = and :, so it joins them again.
const bashWithoutPackage = `
__hdcsolve_init_completion()
{
    local i
    words=("${COMP_WORDS[0]}") cword=0
    for ((i = 1; i <= COMP_CWORD; i++)); do
        [[ ${COMP_WORDS[i]} == [=:] || ${COMP_WORDS[i-1]} == [=:] ]] || cword=$((cword + 1))
        words[cword]+=${COMP_WORDS[i]}
    done
    cur=${words[cword]} prev=${words[cword-1]}
}
`

// CompletionScript returns cobra's script for bash, zsh or fish. The script
// asks the program for the candidates whenever the user presses Tab.
func (p *Program) CompletionScript(shell string) (string, error) {
	var script strings.Builder
	var err error
	switch shell {
	case "bash":
		err = p.root.GenBashCompletionV2(&script, false)
		script.WriteString(bashWithoutPackage)
	case "zsh":
		err = p.root.GenZshCompletion(&script)
	case "fish":
		err = p.root.GenFishCompletion(&script, true)
	default:
		err = exit.Usagef("unknown shell %q", shell)
	}
	return script.String(), err
}

func isCompletionRequest(args []string) bool {
	return len(args) > 0 && (args[0] == cobra.ShellCompRequestCmd || args[0] == cobra.ShellCompNoDescRequestCmd)
}

// offerValues tells cobra what it needs only to answer a script's request.
func (p *Program) offerValues() {
	for _, cmd := range p.root.Commands() {
		p.define(cmd)
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			_ = cmd.RegisterFlagCompletionFunc(f.Name, completeValue(f)) // fails only for an unknown or repeated flag
		})
	}
	p.root.Flags().Bool("version", false, "show the version") // run by way of expandAlias
}

// completeValue offers file names or the flag's words; in a list, those after the last comma.
func completeValue(f *pflag.Flag) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		if flags.TakesPath(f) {
			return nil, cobra.ShellCompDirectiveDefault
		}
		finished := typed[:strings.LastIndex(typed, ",")+1]
		var candidates []string
		for _, word := range flags.Words(f) {
			candidates = append(candidates, finished+word)
		}
		return withPrefix(candidates, typed), cobra.ShellCompDirectiveNoFileComp
	}
}

func (a Argument) complete(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return withPrefix(a.list(), typed), cobra.ShellCompDirectiveNoFileComp
}

func withPrefix(words []string, prefix string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.HasPrefix(word, prefix) })
}
