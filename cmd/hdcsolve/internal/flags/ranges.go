package flags

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/globe"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// AddRanges declares --ranges.
func AddRanges(set *pflag.FlagSet, g *Graph) {
	set.StringVar(&g.Ranges, "ranges", "", "in place of --graph, read source,target,distance rows from `FILE`; --coords then lists the anchors")
}

// Survey is measured ranges, and the anchors' positions in their unit.
type Survey struct {
	Ranges  *model.Weights
	Anchors *mat.Dense
	// Degrees has the anchors' longitudes and latitudes, if they were given so.
	Degrees *mat.Dense
}

// ReadSurvey reads --ranges and --coords.
func (g *Graph) ReadSurvey(ctx context.Context, c *terminal.Console, threads int) (*Survey, error) {
	opts, err := g.Options(ctx, c, threads)
	if err != nil {
		return nil, err
	}
	coords, err := formats.ReadCoordinates(ctx, g.Coords, c.Sheets.For("coords", opts))
	if err != nil {
		return nil, err
	}
	graph, err := formats.ReadRanges(ctx, g.Ranges, c.Sheets.For("ranges", opts))
	if err != nil {
		return nil, err
	}
	anchors, err := g.surveyAnchors(c, coords, graph, opts.Anchors)
	if err != nil {
		return nil, err
	}
	network, err := graph.Network(anchors)
	if err != nil {
		return nil, err
	}
	s := new(Survey)
	if s.Ranges, err = graph.WeightsOn(network); err == nil {
		s.Anchors, err = coords.Select(network, 0, network.Anchors())
	}
	if err == nil && coords.Geographic {
		s.Degrees = s.Anchors
		s.Anchors, _, err = recipes.Project(s.Degrees)
	}
	c.Directed = new(false)
	return s, err
}

// surveyAnchors takes the nodes of --anchors, or else all that have coordinates and ranges. It
// says how it read coordinates that may be those of sensors.
func (g *Graph) surveyAnchors(c *terminal.Console, coords *formats.Table, graph *model.Graph, given []string) ([]string, error) {
	var listed, unranged []string
	find := naming.Finder(graph.Names)
	for row := range coords.Names.Len() {
		if _, hasRanges := find(coords.Names.At(row)); hasRanges {
			listed = append(listed, coords.Names.At(row))
		} else {
			unranged = append(unranged, coords.Names.At(row))
		}
	}
	switch {
	case given != nil && len(listed) > len(given):
		c.Warn(fmt.Sprintf("%s also lists %s; only the positions of --anchors were used", g.Coords, terminal.Count(len(listed)-len(given), "sensor")))
		return given, nil
	case given != nil:
		return given, nil
	case len(listed) == 0:
		return nil, exit.Usagef("no node of %s has a range in %s, so there are no anchors", g.Coords, g.Ranges)
	case len(listed) == graph.Names.Len():
		return nil, exit.Usagef("%s lists every node, so all would be anchors; name those with --anchors, or list only them", g.Coords)
	case 3*len(listed) > graph.Names.Len() && len(listed) > usualAnchors:
		c.Warn(fmt.Sprintf("all %d nodes of %s were taken for anchors; if it lists sensors too, name the anchors with --anchors", len(listed), g.Coords))
	}
	if unranged != nil {
		c.Warn(fmt.Sprintf("%s lists nodes that have no ranges, and were left out: %s", g.Coords, terminal.FirstOf(unranged)))
	}
	return listed, nil
}

// usualAnchors is how many a small site may well have, however few its sensors.
const usualAnchors = 8

// AsGiven turns a position on the anchors' flat map back into degrees, if they were given so.
func (s *Survey) AsGiven(positions *mat.Dense) (columns []string) {
	rows, dimensions := positions.Dims()
	if s.Degrees == nil {
		return []string{"x", "y", "z"}[:dimensions]
	}
	var places []globe.Place
	for anchor := range s.Ranges.Anchors() {
		places = append(places, globe.At(s.Degrees.At(anchor, 0), s.Degrees.At(anchor, 1), 0))
	}
	projection := globe.Around(places)
	for node := range rows {
		row := positions.RawRowView(node)
		row[0], row[1] = projection.Unmap(row[0], row[1])
	}
	return []string{"longitude", "latitude", "height"}[:dimensions]
}
