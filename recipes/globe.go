package recipes

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/globe"
	"github.com/hdc/hdc/model"
)

// WithinRadiusOnGlobe is [WithinRadius] for rows of longitude and latitude in degrees,
// and perhaps height in metres. The distance is √(arc² + rise²), for the great circle's
// arc on a sphere of 6371.0088 km.
func WithinRadiusOnGlobe(ctx context.Context, names *model.Names, positions mat.Matrix, metres float64) (*model.Graph, error) {
	if names == nil || !(metres > 0 && metres <= math.MaxFloat64) {
		return nil, fmt.Errorf("%w: a graph needs names, and a finite radius above 0", model.ErrInvalid)
	}
	places, err := readPlaces(positions)
	if err != nil {
		return nil, err
	}
	if len(places) != names.Len() {
		return nil, fmt.Errorf("%w: there are %d positions for %d nodes", model.ErrInvalid, len(places), names.Len())
	}
	// A chord is no longer than its arc, so the grid finds all pairs that may be linked.
	inSpace := mat.NewDense(len(places), 3, nil)
	for node, place := range places {
		at := r3.Scale(globe.Radius, place.Up)
		inSpace.SetRow(node, []float64{at.X, at.Y, at.Z})
	}
	reach := metres + globeSlack
	g, err := newGrid(names, inSpace, reach+globeSlack)
	if err != nil {
		return nil, err
	}
	g.accepts = func(a, b int32) bool { return globe.Distance(places[a], places[b]) <= reach }
	return g.link(ctx, names, metres)
}

// IDWOnGlobe is [IDW] with the positions and distances of [WithinRadiusOnGlobe].
func IDWOnGlobe(ctx context.Context, network *model.Network, positions mat.Matrix, power float64) (*model.Problem, error) {
	if _, err := nodePoints(network, positions); err != nil {
		return nil, err
	}
	places, err := readPlaces(positions)
	if err != nil {
		return nil, err
	}
	return inverseDistances(ctx, network, power, func(a, b int) float64 { return globe.Distance(places[a], places[b]) })
}

// Project turns rows of longitude, latitude and perhaps height into metres east and
// north of their centre, for [Barycentric], [Stress] and whatever else needs flat
// positions. Heights stay as a third column, unless they are all the same.
//
// The projection is azimuthal equidistant. stretch is the largest share by which it
// lengthens a step at any of the positions: 4e-5 at 100 km from the centre.
func Project(positions mat.Matrix) (flat *mat.Dense, stretch float64, err error) {
	places, err := readPlaces(positions)
	if err != nil {
		return nil, 0, err
	}
	dimensions := 2
	if slices.ContainsFunc(places, func(p globe.Place) bool { return p.Height != places[0].Height }) {
		dimensions = 3
	}
	projection := globe.Around(places)
	flat = mat.NewDense(len(places), dimensions, nil)
	for node, place := range places {
		east, north := projection.Map(place)
		copy(flat.RawRowView(node), []float64{east, north, place.Height})
		stretch = max(stretch, projection.Stretch(place))
	}
	return flat, stretch, nil
}

// readPlaces checks rows of longitude, latitude and perhaps height.
func readPlaces(positions mat.Matrix) ([]globe.Place, error) {
	if absent.Matrix(positions) {
		return nil, fmt.Errorf("%w: there are no positions", model.ErrInvalid)
	}
	rows, columns := positions.Dims()
	if rows == 0 || columns < 2 || columns > 3 {
		return nil, fmt.Errorf("%w: the positions are %d×%d, but need rows of longitude, latitude and perhaps height", model.ErrInvalid, rows, columns)
	}
	places := make([]globe.Place, rows)
	for row := range places {
		var x [3]float64
		mat.Row(x[:columns], row, positions)
		if err := globe.Check(x[0], x[1]); err != nil {
			return nil, fmt.Errorf("%w: row %d of the positions %v", model.ErrInvalid, row, err)
		}
		if !(math.Abs(x[2]) <= largestCoordinate) {
			return nil, fmt.Errorf("%w: row %d of the positions has the height %g, which is out of range", model.ErrInvalid, row, x[2])
		}
		places[row] = globe.At(x[0], x[1], x[2])
	}
	return places, nil
}
