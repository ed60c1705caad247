package main

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// run carries out a command line and returns its exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &console{stdin: stdin, stdout: pipeWriter{stdout}, stderr: stderr}
	res, err := dispatch(ctx, c, args)
	for _, out := range c.outputs {
		out.discard()
	}
	return c.finish(res, err)
}

func dispatch(ctx context.Context, c *console, args []string) (result, error) {
	name, rest := splitCommand(args)
	cmd, err := findCommand(name)
	if err != nil {
		c.json = asksForJSON(args)
		return nil, err
	}
	flags, act := cmd.flagSet(c)
	if err := flags.Parse(rest); err != nil {
		c.json = asksForJSON(args)
		return nil, explainFlagError(err, flags)
	}
	if c.help {
		return describeCommand(cmd), nil
	}
	if err := checkFlags(flags); err != nil {
		c.json = asksForJSON(args)
		return nil, err
	}
	if most := min(len(cmd.argument.list()), 1); flags.NArg() > most {
		return nil, usagef("unexpected argument %q; usage: %s", flags.Arg(most), cmd.usage())
	}
	if err := cmd.argument.check(flags.Arg(0)); err != nil {
		return nil, err
	}
	return act(ctx, c, flags.Arg(0))
}

// splitCommand takes the command's name out of args. The flags that every
// command shares may come before it, and no name at all means help.
func splitCommand(args []string) (name string, rest []string) {
	for i, arg := range args {
		switch arg {
		case "--json", "--quiet", "-q":
			continue
		case "--help", "-h":
			arg = "help"
		case "--version":
			arg = "version"
		}
		return arg, slices.Concat(args[:i], args[i+1:])
	}
	return "help", args
}

// asksForJSON finds --json in a command line that cannot be parsed.
func asksForJSON(args []string) bool {
	return slices.Contains(args, "--json") || slices.Contains(args, "--json=true")
}

func explainFlagError(err error, flags *pflag.FlagSet) error {
	var unknown *pflag.NotExistError
	if errors.As(err, &unknown) {
		typed := "--" + unknown.GetSpecifiedName()
		if group := unknown.GetSpecifiedShortnames(); group != "" {
			typed = "-" + group
		}
		typed, _, _ = strings.Cut(typed, "=")
		var names []string
		flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		return usagef("unknown flag %s%s (see \"hdcsolve help %s\")", typed, suggest(typed, names), flags.Name())
	}
	var invalid *pflag.InvalidValueError
	if errors.As(err, &invalid) {
		if wanted := describeType(invalid.GetFlag().Value.Type()); wanted != "" {
			return usagef("--%s needs %s, not %q", invalid.GetFlag().Name, wanted, invalid.GetValue())
		}
	}
	return usagef("%v", err)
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
