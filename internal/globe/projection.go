package globe

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// A Projection is azimuthal equidistant: it keeps distances and bearings from its centre.
type Projection struct {
	centre, east, north r3.Vec
}

// Around centres a projection on the mean direction of the places.
func Around(places []Place) Projection {
	var sum r3.Vec
	for _, place := range places {
		sum = r3.Add(sum, place.Up)
	}
	// Atan2 gives an answer at a pole too, and where the directions cancel.
	sinLon, cosLon := math.Sincos(math.Atan2(sum.Y, sum.X))
	sinLat, cosLat := math.Sincos(math.Atan2(sum.Z, math.Hypot(sum.X, sum.Y)))
	centre := r3.Vec{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat}
	east := r3.Vec{X: -sinLon, Y: cosLon}
	return Projection{centre, east, r3.Cross(centre, east)}
}

// Map returns the metres to the east and to the north of the centre.
func (p Projection) Map(place Place) (east, north float64) {
	distance := Radius * angle(p.centre, place.Up)
	sin, cos := math.Sincos(math.Atan2(r3.Dot(place.Up, p.east), r3.Dot(place.Up, p.north)))
	return distance * sin, distance * cos
}

// Stretch is the largest share by which the map lengthens a step at the place:
// c/sin c − 1, at the angle c from the centre.
func (p Projection) Stretch(place Place) float64 {
	c := angle(p.centre, place.Up)
	if c == 0 {
		return 0
	}
	return c/math.Sin(c) - 1
}

// Unmap undoes [Projection.Map], and returns degrees.
func (p Projection) Unmap(east, north float64) (longitude, latitude float64) {
	sin, cos := math.Sincos(math.Hypot(east, north) / Radius)
	sinBearing, cosBearing := math.Sincos(math.Atan2(east, north))
	up := r3.Add(r3.Scale(cos, p.centre), r3.Add(r3.Scale(sin*sinBearing, p.east), r3.Scale(sin*cosBearing, p.north)))
	return math.Atan2(up.Y, up.X) / Degree, math.Atan2(up.Z, math.Hypot(up.X, up.Y)) / Degree
}
