package flags

import (
	"context"
	"encoding/csv"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// Graph says where a graph comes from: a file, or positions and a radius.
type Graph struct {
	File, Coords, Anchors string
	Ranges                string // only after AddRanges
	Radius                Radius
	Directed              bool
}

// A Deployment is a graph with the positions and anchors that were given for it.
type Deployment struct {
	Graph   *model.Graph
	Coords  *formats.Table // nil without --coords
	Anchors []string       // of --anchors, or else of the graph's file, or nil
}

// AddGraph declares --graph, --coords, --radius, --anchors and --directed.
func AddGraph(set *pflag.FlagSet) *Graph {
	g := new(Graph)
	set.StringVar(&g.File, "graph", "", "read the links from `FILE`: source,target rows, or another format")
	set.StringVar(&g.Coords, "coords", "", "read the nodes' positions from `FILE`: x and y, latitude and longitude, or a graph that stores them")
	set.Var(&g.Radius, "radius", "in place of --graph, link the nodes of --coords that are within `R`; on the globe, say 12km or 500m")
	set.StringVar(&g.Anchors, "anchors", "", "the anchors, as `a,b,c` or a file of names (default for a MATPOWER case: its generators)")
	set.BoolVar(&g.Directed, "directed", false, "links work one way: the source sends to the target")
	return g
}

// Validate checks that the flags name one graph.
func (g *Graph) Validate() error {
	switch {
	case g.Ranges != "" && (g.File != "" || g.Radius.Length != 0 || g.Directed):
		return exit.Usagef("--ranges gives the links, which work both ways, so it cannot go with --graph, --radius or --directed")
	case g.Ranges != "" && g.Coords == "":
		return exit.Usagef("--ranges needs --coords FILE, with the anchors' positions")
	case g.Ranges != "":
		return nil
	case g.File != "" && g.Radius.Length != 0:
		return exit.Usagef("give --graph or --radius, not both")
	case g.File != "":
		return nil
	case g.Coords == "":
		return exit.Usagef("--graph FILE is required, or --coords FILE with --radius R")
	case !(g.Radius.Length > 0):
		return exit.Usagef("--coords needs a --radius above 0, or a --graph")
	case g.Directed:
		return exit.Usagef("--directed needs --graph: links made by --radius work both ways")
	}
	return nil
}

// LacksAnchors reports whether there is neither --anchors nor a file that might propose some.
func (g *Graph) LacksAnchors() bool { return g.Anchors == "" && g.File == "" && g.Ranges == "" }

// Paths lists the files that Read may open.
func (g *Graph) Paths() []string { return []string{g.File, g.Coords, g.Anchors, g.Ranges} }

// Options adds the direction and the anchors to the console's reading options.
func (g *Graph) Options(ctx context.Context, c *terminal.Console, threads int) (opts formats.Options, err error) {
	opts = c.Reading(threads)
	opts.Directed = g.Directed
	opts.PreferGlobe = g.Radius.OnGlobe
	opts.Anchors, err = ParseNames(ctx, "anchors", g.Anchors, c.Sheets.For("anchors", opts))
	return opts, err
}

// Read makes a graph without links if there is neither a file nor a radius.
func (g *Graph) Read(ctx context.Context, c *terminal.Console, threads int) (*Deployment, error) {
	opts, err := g.Options(ctx, c, threads)
	if err != nil {
		return nil, err
	}
	return g.readWith(ctx, c, opts)
}

func (g *Graph) readWith(ctx context.Context, c *terminal.Console, opts formats.Options) (s *Deployment, err error) {
	s = &Deployment{Anchors: opts.Anchors}
	if g.Coords != "" {
		s.Coords, err = formats.ReadCoordinates(ctx, g.Coords, c.Sheets.For("coords", opts))
		if err != nil {
			return nil, err
		}
		g.warnOfNumbering(c, s)
	}
	switch {
	case g.File != "":
		s.Graph, err = formats.ReadGraph(ctx, g.File, c.Sheets.For("graph", opts))
	case s.Coords == nil:
		err = g.Validate()
	case g.Radius.Length != 0:
		s.Graph, err = g.linkWithinRadius(ctx, c, s.Coords)
	default:
		s.Graph = &model.Graph{Names: s.Coords.Names}
	}
	if err == nil && (g.File != "" || g.Radius.Length != 0) {
		c.Directed = &s.Graph.Directed
	}
	if err == nil && s.Anchors == nil {
		s.Anchors = s.Graph.Anchors
	}
	return s, err
}

// ParseNames reads the file called value if there is one, and otherwise takes
// value itself as a row of CSV.
func ParseNames(ctx context.Context, flag, value string, opts formats.Options) ([]string, error) {
	if value == "" {
		return nil, nil
	}
	if info, err := os.Stat(value); value == "-" || err == nil && !info.IsDir() {
		return formats.ReadNames(ctx, value, opts)
	}
	reader := csv.NewReader(strings.NewReader(value))
	reader.TrimLeadingSpace, reader.LazyQuotes = true, true
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, exit.Usagef("--%s %s: %v", flag, value, err)
	}
	var names []string
	for _, name := range slices.Concat(rows...) {
		name = strings.TrimSpace(name)
		if name != "" {
			names = append(names, name)
		}
	}
	if names == nil {
		return nil, exit.Usagef("--%s %s names no %s", flag, value, strings.TrimSuffix(flag, "s"))
	}
	return names, nil
}
