package main

import (
	"context"
	"encoding/csv"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// graphFlags say where a graph comes from: a file, or positions and a radius.
type graphFlags struct {
	graph, coords, anchors string
	radius                 float64
	directed               bool
}

// A site is a graph with what else is known of its nodes.
type site struct {
	graph   *model.Graph
	coords  *formats.Table // nil without --coords
	anchors []string       // nil without --anchors
}

func addGraphFlags(flags *pflag.FlagSet) *graphFlags {
	g := new(graphFlags)
	flags.StringVar(&g.graph, "graph", "", "read the links from `FILE`: source,target rows, or another format")
	flags.StringVar(&g.coords, "coords", "", "read the nodes' positions from `FILE`: a name and 1 to 3 numbers a row")
	flags.Float64Var(&g.radius, "radius", 0, "in place of --graph, link the nodes of --coords that are within `R`")
	flags.StringVar(&g.anchors, "anchors", "", "the anchors, as `a,b,c` or a file of names")
	flags.BoolVar(&g.directed, "directed", false, "links work one way: the source sends to the target")
	return g
}

func (g *graphFlags) validate() error {
	switch {
	case g.graph != "" && g.radius != 0:
		return usagef("give --graph or --radius, not both")
	case g.graph != "":
		return nil
	case g.coords == "":
		return usagef("--graph FILE is required, or --coords FILE with --radius R")
	case !(g.radius > 0):
		return usagef("--coords needs a --radius above 0, or a --graph")
	case g.directed:
		return usagef("--directed needs --graph: links made by --radius work both ways")
	}
	return nil
}

// paths lists the files that read may open.
func (g *graphFlags) paths() []string { return []string{g.graph, g.coords, g.anchors} }

func (g *graphFlags) options(ctx context.Context, c *console, threads int) (opts formats.Options, err error) {
	opts = c.reading(threads)
	opts.Directed = g.directed
	opts.Anchors, err = parseAnchors(ctx, g.anchors, opts)
	return opts, err
}

// read makes a graph without links if there is neither a file nor a radius.
func (g *graphFlags) read(ctx context.Context, c *console, threads int) (*site, error) {
	opts, err := g.options(ctx, c, threads)
	if err != nil {
		return nil, err
	}
	return g.readWith(ctx, c, opts)
}

func (g *graphFlags) readWith(ctx context.Context, c *console, opts formats.Options) (s *site, err error) {
	s = &site{anchors: opts.Anchors}
	if g.coords != "" {
		if s.coords, err = formats.ReadCoordinates(ctx, g.coords, opts); err != nil {
			return nil, err
		}
	}
	switch {
	case g.graph != "":
		s.graph, err = formats.ReadGraph(ctx, g.graph, opts)
	case s.coords == nil:
		err = g.validate()
	case g.radius != 0:
		s.graph, err = recipes.WithinRadius(ctx, s.coords.Names, s.coords.Values, g.radius)
	default:
		s.graph = &model.Graph{Names: s.coords.Names}
	}
	if err == nil && (g.graph != "" || g.radius != 0) {
		c.directed = &s.graph.Directed
	}
	return s, err
}

// parseAnchors reads the file called value if there is one, and otherwise takes
// value itself as a row of CSV.
func parseAnchors(ctx context.Context, value string, opts formats.Options) ([]string, error) {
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
		return nil, usagef("--anchors %s: %v", value, err)
	}
	var names []string
	for _, name := range slices.Concat(rows...) {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	if names == nil {
		return nil, usagef("--anchors %s names no anchor", value)
	}
	return names, nil
}
