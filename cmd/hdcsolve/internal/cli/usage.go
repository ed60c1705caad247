package cli

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// refuseUnknownCommand gets the arguments in which cobra found no command.
func (p *Program) refuseUnknownCommand(root *cobra.Command, args []string) error {
	switch {
	case root.ArgsLenAtDash() >= 0:
		return commandMustComeBefore("--")
	case len(args) == 0:
		return nil
	}
	hint := cmp.Or(suggest(args[0], p.CommandNames()), ` (see "hdcsolve help")`)
	return exit.Usagef("unknown command %q%s", args[0], hint)
}

func commandMustComeBefore(flag string) error {
	return exit.Usagef(`name a command before %s, such as solve or front (see "hdcsolve help")`, flag)
}

// explainUsageError rewords pflag's errors for cmd, and marks any as bad usage.
func explainUsageError(err error, cmd *cobra.Command) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		typed := "--" + unknown.GetSpecifiedName()
		if group := unknown.GetSpecifiedShortnames(); group != "" {
			typed = "-" + group
		}
		typed, _, _ = strings.Cut(typed, "=")
		if !cmd.HasParent() {
			return commandMustComeBefore(typed)
		}
		return exit.Usagef(`unknown flag %s%s (see "hdcsolve help %s")`, typed, suggest(typed, flagNames(cmd)), cmd.Name())
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		if wanted := describeType(invalid.GetFlag().Value.Type()); wanted != "" {
			return exit.Usagef("--%s needs %s, not %q", invalid.GetFlag().Name, wanted, invalid.GetValue())
		}
	}
	return exit.Usagef("%v", err)
}

// describeType puts one of pflag's type names into words.
func describeType(name string) string {
	switch name {
	case "float64":
		return "a number"
	case "int":
		return "a whole number"
	case "intSlice":
		return "whole numbers separated by commas"
	case "uint64":
		return "a whole number that is not negative"
	case "duration":
		return "a duration with its unit, such as 30s or 5m"
	}
	if strings.HasPrefix(name, "one of ") {
		return name
	}
	return ""
}

// suggest returns "; did you mean X?" for the name nearest to what was typed,
// or nothing if none is near. Case and leading dashes do not count. Cobra
// suggests only commands, so the names of flags and arguments pose as such.
func suggest(typed string, names []string) string {
	typed = strings.ToLower(strings.TrimLeft(typed, "-"))
	if typed == "" {
		return ""
	}
	var candidates cobra.Command
	spelling := map[string]string{}
	for _, name := range names {
		bare := strings.TrimLeft(name, "-")
		spelling[bare] = name
		candidate := &cobra.Command{Use: bare, SuggestFor: transpositions(bare), Run: func(*cobra.Command, []string) {}}
		if sharesWord(typed, bare) {
			candidate.SuggestFor = []string{typed}
		}
		candidates.AddCommand(candidate)
	}
	// Allow one wrong letter, and one more in every five.
	for distance := 0; distance <= 1+len(typed)/5; distance++ {
		candidates.SuggestionsMinimumDistance = distance
		if near := candidates.SuggestionsFor(typed); len(near) > 0 {
			return "; did you mean " + cmp.Or(spelling[typed], spelling[near[0]]) + "?"
		}
	}
	return ""
}

// sharesWord holds for "cost" and "max-cost", and for "output" and "out".
func sharesWord(typed, name string) bool {
	return len(typed) >= 3 && strings.Contains(name, "-"+typed) || strings.HasPrefix(typed, name)
}

// transpositions lists word with each pair of neighbouring letters swapped,
// which Levenshtein distance counts as two mistakes.
func transpositions(word string) (swapped []string) {
	for i := 1; i < len(word); i++ {
		swapped = append(swapped, word[:i-1]+word[i:i+1]+word[i-1:i]+word[i+1:])
	}
	return swapped
}
