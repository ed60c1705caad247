// Package flags holds the flags that several commands share, and reads what they name.
package flags

import (
	"cmp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// Check finds the slips that are alike in every command.
func Check(set *pflag.FlagSet) (err error) {
	set.Visit(func(f *pflag.Flag) { err = cmp.Or(err, checkHasValue(set, f), checkExtension(set, f)) })
	return cmp.Or(err, checkReadingFlags(set))
}

// checkHasValue catches "--out --json", which would make a file of that name.
func checkHasValue(set *pflag.FlagSet, f *pflag.Flag) error {
	value := f.Value.String()
	name, long := strings.CutPrefix(value, "--")
	name, _, _ = strings.Cut(name, "=")
	if long && set.Lookup(name) != nil || len(value) == 2 && value[0] == '-' && set.ShorthandLookup(value[1:]) != nil {
		return exit.Usagef("--%s needs a value, but is followed by the flag %s", f.Name, value)
	}
	return nil
}
