package flags

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/formats"
)

// inputFlags are those that name a file to read.
var inputFlags = []string{"graph", "target", "coords", "anchors", "weights", "from", "state", "initial", "matrix", "rhs", "nodes", "ranges", "dead"}

// AddReading gives a command that reads files the flags that settle what
// they leave open.
func AddReading(set *pflag.FlagSet, opts *formats.Options) {
	if set.Lookup("graph") != nil {
		set.BoolVar(&opts.Undirected, "undirected", false, "links work both ways, even if the file says otherwise")
		set.Var(OneOf(&opts.NodeNames, formats.ByID, formats.ByLabel, formats.ByName), "node-names", "the `KEY` that names a graph file's nodes: id, label or name")
		set.Var(graphColumns{&opts.GraphColumns}, "graph-columns", "the graph's `COLUMNS`, by name or number: from,to[,weight], and reactance=C or status=C")
		set.Var(OneOf(&opts.Reversed, formats.Parallel, formats.Mirrored), "reversed", "if in doubt, the `KIND` of a link listed both ways: parallel (it adds up) or mirrored")
	}
	if set.Lookup("graph") != nil || set.Lookup("weights") != nil {
		layouts := OneOf(&opts.Layout, formats.EdgeList, formats.Adjacency, formats.AdjacencyBySender, formats.AdjacencyList, formats.MultilineAdjacencyList, formats.CountedEdgeList)
		set.Var(layouts, "layout", "if in doubt, the `KIND` of a table of links: edges, counted-edges, adjacency, adjacency-by-sender, adjlist or multiline-adjlist")
	}
	if slices.ContainsFunc([]string{"graph", "weights", "matrix"}, func(name string) bool { return set.Lookup(name) != nil }) {
		set.Var(OneOf(&opts.Header, formats.WithHeader, formats.WithoutHeader), "header", "if in doubt, whether an edge list or a matrix has a header: `yes|no`")
	}
	if set.Lookup("coords") != nil {
		set.Var(OneOf(&opts.Axes, formats.LatLon, formats.LonLat, formats.Flat), "axes", "what the coordinates are, if no header says so: the `KIND` latlon, lonlat or flat")
		set.StringSliceVar(&opts.CoordinateColumns, "coord-columns", nil, "the columns of --coords that are coordinates, as `x,y,z`: labels, or numbers from 1")
	}
	if set.Lookup("coords") != nil || set.Lookup("state") != nil {
		set.StringVar(&opts.NodeColumn, "node-column", "", "the `COLUMN` of names in coordinates, states or --rhs: a label, a number from 1, or none")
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
	for _, name := range []string{"axes", "coord-columns"} {
		if set.Changed(name) && !set.Changed("coords") {
			return exit.Usagef("--%s applies only to --coords", name)
		}
	}
	piped := slices.DeleteFunc(slices.Clone(inputFlags), func(name string) bool { return !given(name, "-") })
	if len(piped) > 1 {
		return exit.Usagef("only one input can come from stdin, not --%s", strings.Join(piped, " and --"))
	}
	return nil
}
