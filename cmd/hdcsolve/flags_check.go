package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// checkFlags finds the slips that are alike in every command.
func checkFlags(flags *pflag.FlagSet) (err error) {
	flags.Visit(func(f *pflag.Flag) { err = cmp.Or(err, checkHasValue(flags, f), checkExtension(flags, f)) })
	return cmp.Or(err, checkReadingFlags(flags))
}

// checkHasValue catches "--out --json", which would make a file of that name.
func checkHasValue(flags *pflag.FlagSet, f *pflag.Flag) error {
	value := f.Value.String()
	name, long := strings.CutPrefix(value, "--")
	name, _, _ = strings.Cut(name, "=")
	if long && flags.Lookup(name) != nil || len(value) == 2 && value[0] == '-' && flags.ShorthandLookup(value[1:]) != nil {
		return usagef("--%s needs a value, but is followed by the flag %s", f.Name, value)
	}
	return nil
}

// checkExtension keeps a table out of a file whose name promises something else.
func checkExtension(flags *pflag.FlagSet, f *pflag.Flag) error {
	if placeholder, _ := pflag.UnquoteUsage(f); !strings.HasPrefix(f.Name, "out") || placeholder != "FILE" {
		return nil
	}
	hint, kind := "", extension(f.Value.String())
	switch {
	case slices.Contains([]string{".svg", ".png", ".pdf"}, kind):
		if flags.Lookup("plot") != nil {
			hint = "; for a picture, use --plot"
		}
	case kind == ".json":
		hint = "; --json prints the result as JSON"
	case kind != ".xlsx" && kind != ".npy" && kind != ".mat":
		return nil
	}
	return usagef("--%s cannot write a %s file%s", f.Name, kind, hint)
}
