// Package globe measures on the Earth, taken as a sphere. Its distances are within
// 0.6% of those on the WGS 84 ellipsoid.
package globe

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Radius is the mean radius (2a + b)/3 of the WGS 84 ellipsoid, in metres.
const Radius = 6371008.8

// Degree is one degree in radians.
const Degree = math.Pi / 180

// The largest magnitudes, in degrees. Longitudes may run from 0 to 360.
const (
	MostLatitude  = 90
	MostLongitude = 360
)

// A Place is a point on or above the globe.
type Place struct {
	Up     r3.Vec  // the unit vector from the centre
	Height float64 // in metres
}

// Check tells whether two angles in degrees are a longitude and a latitude. Its error
// completes the name of a node.
func Check(longitude, latitude float64) error {
	if !(math.Abs(latitude) <= MostLatitude) {
		return fmt.Errorf("has the latitude %g, which is beyond ±%d°", latitude, MostLatitude)
	}
	if !(math.Abs(longitude) <= MostLongitude) {
		return fmt.Errorf("has the longitude %g, which is beyond ±%d°", longitude, MostLongitude)
	}
	return nil
}

// At takes degrees and metres. All ways to write a pole, or a point on the date line,
// give the same place.
func At(longitude, latitude, height float64) Place {
	if math.Abs(latitude) == MostLatitude {
		return Place{r3.Vec{Z: math.Copysign(1, latitude)}, height}
	}
	longitude = math.Remainder(longitude, 360)
	if longitude == -180 {
		longitude = 180
	}
	sinLon, cosLon := math.Sincos(longitude * Degree)
	sinLat, cosLat := math.Sincos(latitude * Degree)
	return Place{r3.Vec{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat}, height}
}

// Distance is √(arc² + rise²) in metres, for the great circle's arc at sea level.
func Distance(a, b Place) float64 {
	return math.Hypot(Radius*angle(a.Up, b.Up), a.Height-b.Height)
}

// angle is Kahan's 2·atan(‖a − b‖/‖a + b‖), which is accurate for near and for
// opposite unit vectors alike.
func angle(a, b r3.Vec) float64 {
	return 2 * math.Atan2(r3.Norm(r3.Sub(a, b)), r3.Norm(r3.Add(a, b)))
}
