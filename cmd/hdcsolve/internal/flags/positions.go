package flags

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// notableStretch is the share by which a map may lengthen distances without a warning.
const notableStretch = 0.01

// linkWithinRadius makes the graph of --coords and --radius.
func (g *Graph) linkWithinRadius(ctx context.Context, c *terminal.Console, coords *formats.Table) (*model.Graph, error) {
	switch {
	case coords.Geographic && g.Radius.OnGlobe:
		return recipes.WithinRadiusOnGlobe(ctx, coords.Names, coords.Values, g.Radius.Length)
	case coords.Geographic:
		c.Warn(fmt.Sprintf("--radius %v is in degrees of latitude and longitude, taken as flat and without heights; "+
			"for a distance along the globe add km or m, as in --radius 12km", &g.Radius))
		return recipes.WithinRadius(ctx, coords.Names, coords.Values.Slice(0, coords.Names.Len(), 0, 2), g.Radius.Length)
	case g.Radius.OnGlobe:
		return nil, exit.Usagef("a --radius in km or m is for latitude and longitude, but %s was read as flat; "+
			"give --axes latlon or --axes lonlat, or a bare number in the file's own units", g.Coords)
	}
	return recipes.WithinRadius(ctx, coords.Names, coords.Values, g.Radius.Length)
}

// warnOfNumbering speaks up where anchors may have been counted from 1, and the rows are not.
func (g *Graph) warnOfNumbering(c *terminal.Console, s *Deployment) {
	if s.Coords.Nameless && g.File == "" && s.Anchors != nil && !slices.Contains(s.Anchors, "0") {
		c.Warn(g.Coords + " has no names, so its rows are the nodes 0, 1, 2 and so on; if a column names them, give --node-column")
	}
}

// placed returns the deployment's network, if it has what the recipe of that name needs.
func (s *Deployment) placed(recipe string) (*model.Network, error) {
	if s.Coords == nil || s.Anchors == nil {
		return nil, exit.Usagef("%s needs --coords FILE and --anchors", recipe)
	}
	return s.Graph.Network(s.Anchors)
}

// Placed returns the deployment's network and a flat position for each of its nodes,
// which the recipe of that name needs.
func (s *Deployment) Placed(c *terminal.Console, recipe string) (*model.Network, *mat.Dense, error) {
	network, err := s.placed(recipe)
	if err != nil {
		return nil, nil, err
	}
	positions, err := FlatPositions(c, s.Coords, network)
	return network, positions, err
}

// IDW makes the target of inverse distance weighting, along the globe if the
// coordinates are on it. recipe is its name in messages.
func (s *Deployment) IDW(ctx context.Context, recipe string, power float64) (*model.Problem, error) {
	network, err := s.placed(recipe)
	if err != nil {
		return nil, err
	}
	positions, err := s.Coords.Select(network, 0, network.Anchors()+network.Sensors())
	if err != nil {
		return nil, err
	}
	if s.Coords.Geographic {
		return recipes.IDWOnGlobe(ctx, network, positions, power)
	}
	return recipes.IDW(ctx, network, positions, power)
}

// FlatPositions has a row for each node. Latitude and longitude are projected.
func FlatPositions(c *terminal.Console, coords *formats.Table, network *model.Network) (*mat.Dense, error) {
	positions, err := coords.Select(network, 0, network.Anchors()+network.Sensors())
	if err != nil || !coords.Geographic {
		return positions, err
	}
	flat, stretch, err := recipes.Project(positions)
	if stretch > notableStretch {
		c.Warn(fmt.Sprintf("the nodes lie so far apart on the globe that their flat map stretches distances by up to %.3g%%; "+
			"for another projection, give its x and y", 100*stretch))
	}
	return flat, err
}

// IDWWithin is IDW for only the anchors within a radius. It warns of the sensors that have none.
func (s *Deployment) IDWWithin(ctx context.Context, c *terminal.Console, power float64, within Radius) (*model.Problem, error) {
	network, err := s.placed("idw")
	if err != nil {
		return nil, err
	}
	positions, err := s.Coords.Select(network, 0, network.Anchors()+network.Sensors())
	if err != nil {
		return nil, err
	} else if s.Coords.Geographic != within.OnGlobe {
		return nil, exit.Usagef("--within takes km or m for latitude and longitude, as in 12km, and a bare number for flat coordinates")
	}
	build := recipes.IDWWithin
	if within.OnGlobe {
		build = recipes.IDWWithinOnGlobe
	}
	problem, err := build(ctx, network, positions, power, within.Length)
	var far []string
	for i := 0; err == nil && i < network.Sensors(); i++ {
		if vec.MaxAbs(problem.TargetValues(i)) == 0 {
			far = append(far, network.SensorName(i))
		}
	}
	c.WarnOfSensors("zero rows for %s with no anchor within --within: %v", far)
	return problem, err
}
