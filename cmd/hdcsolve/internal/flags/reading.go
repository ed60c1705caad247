package flags

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/formats"
)

// inputFlags are those that name a file to read.
var inputFlags = []string{"graph", "target", "coords", "anchors", "weights", "from", "state", "initial", "matrix", "rhs"}

// AddReading gives a command that reads files the flags that settle what
// they leave open.
func AddReading(set *pflag.FlagSet, opts *formats.Options) {
	if set.Lookup("graph") != nil {
		set.BoolVar(&opts.Undirected, "undirected", false, "links work both ways, even if the file says otherwise")
		set.Var(OneOf(&opts.NodeNames, formats.ByID, formats.ByLabel, formats.ByName), "node-names", "the `KEY` that names a graph file's nodes: id, label or name")
	}
	if set.Lookup("graph") != nil || set.Lookup("weights") != nil {
		set.Var(OneOf(&opts.Layout, formats.EdgeList, formats.Adjacency), "layout", "if in doubt, the `KIND` of a table of links: edges or adjacency")
		set.Var(OneOf(&opts.Header, formats.WithHeader, formats.WithoutHeader), "header", "if in doubt, whether an edge list has a header: `yes|no`")
	}
	if readsFiles(set) {
		set.Var(OneOf(&opts.Decimal, formats.DecimalPoint, formats.DecimalComma), "decimal", "if in doubt, the decimal `MARK`: point or comma")
		set.StringVar(&opts.Encoding, "encoding", "", "read text that is not Unicode as `NAME`, such as gbk (default: windows-1252)")
	}
}

func readsFiles(set *pflag.FlagSet) bool {
	return slices.ContainsFunc([]string{"graph", "weights", "matrix"}, func(name string) bool { return set.Lookup(name) != nil })
}

func checkReadingFlags(set *pflag.FlagSet) error {
	given := func(name, value string) bool {
		return set.Changed(name) && set.Lookup(name).Value.String() == value
	}
	if given("directed", "true") && given("undirected", "true") {
		return exit.Usagef("give --directed or --undirected, not both")
	}
	piped := slices.DeleteFunc(slices.Clone(inputFlags), func(name string) bool { return !given(name, "-") })
	if len(piped) > 1 {
		return exit.Usagef("only one input can come from stdin, not --%s", strings.Join(piped, " and --"))
	}
	return nil
}
