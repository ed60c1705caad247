package coordinates

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/globe"
	"github.com/hdc/hdc/internal/hint"
)

const (
	// From distortedLatitude on, a degree of longitude is over 1.5% shorter than one of latitude.
	distortedLatitude = 10
	// A plan begins near its origin. A country or a continent begins at least offsetShare of its
	// height from the equator.
	offsetShare = 1.0 / 3
)

// doubtFlat warns where columns x and y may be longitude and latitude, and that would matter.
func (f *finder) doubtFlat(values *mat.Dense) {
	x, y := mat.Col(nil, 0, values), mat.Col(nil, 1, values)
	south, north := floats.Min(y), floats.Max(y)
	nearest, furthest := max(south, -north), max(-south, north) // from the equator
	if globe.Check(floats.Norm(x, math.Inf(1)), furthest) != nil || furthest < distortedLatitude {
		return
	}
	onMaps := tables.FindColumn(f.Header, "vnom", "carrier", "country", "crs", "srid") >= 0
	_, axes := values.Dims() // with a z, it is a building
	if onMaps || axes == 2 && nearest >= distortedLatitude && nearest >= offsetShare*(north-south) {
		f.Warnf("%s: x and y may be longitude and latitude in degrees, but were taken as flat; settle it with %v or %v", f.File, hint.LonLat, hint.Flat)
	}
}
