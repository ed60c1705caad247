package main

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/formats"
)

// inputFlags are those that name a file to read.
var inputFlags = []string{"graph", "target", "coords", "anchors", "weights", "state", "initial", "matrix", "rhs"}

// addReadingFlags gives a command that reads files the flags that settle what
// they leave open.
func addReadingFlags(flags *pflag.FlagSet, opts *formats.Options) {
	if flags.Lookup("graph") != nil {
		flags.BoolVar(&opts.Undirected, "undirected", false, "links work both ways, even if the file says otherwise")
	}
	if flags.Lookup("graph") != nil || flags.Lookup("weights") != nil {
		flags.Var(oneOf(&opts.Layout, formats.EdgeList, formats.Adjacency), "layout", "if in doubt, the `KIND` of a table of links: edges or adjacency")
		flags.Var(oneOf(&opts.Header, formats.WithHeader, formats.WithoutHeader), "header", "if in doubt, whether an edge list has a header: `yes|no`")
	}
	if slices.ContainsFunc([]string{"graph", "weights", "matrix"}, func(name string) bool { return flags.Lookup(name) != nil }) {
		flags.Var(oneOf(&opts.Decimal, formats.DecimalPoint, formats.DecimalComma), "decimal", "if in doubt, the decimal `MARK`: point or comma")
	}
}

func checkReadingFlags(flags *pflag.FlagSet) error {
	given := func(name, value string) bool {
		return flags.Changed(name) && flags.Lookup(name).Value.String() == value
	}
	if given("directed", "true") && given("undirected", "true") {
		return usagef("give --directed or --undirected, not both")
	}
	piped := slices.DeleteFunc(slices.Clone(inputFlags), func(name string) bool { return !given(name, "-") })
	if len(piped) > 1 {
		return usagef("only one input can come from stdin, not --%s", strings.Join(piped, " and --"))
	}
	return nil
}

// reading gives the options with which every input is read.
func (c *console) reading(threads int) formats.Options {
	opts := c.settled
	opts.Threads, opts.Stdin, opts.Warn = threads, c.stdin, func(message string) { c.warn(message) }
	return opts
}
