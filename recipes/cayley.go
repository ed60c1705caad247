package recipes

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// layOut places the candidates around a sensor at the origin, from distances
// alone: each one's to the sensor, which is at most 1, and between(a, b) in the same unit.
//
// It grows a reference simplex from the sensor, each time by the candidate that
// stands highest above it. Adding a corner multiplies the simplex's
// Cayley–Menger determinant by −2·height², so eliminating on the matrix of
//
//	(distance(a)² + distance(b)² − between(a, b)²) / 2
//
// gives the ratios of those determinants: the heights, and each candidate's signed
// coordinate along them. Unlike volumes taken as square roots of the determinants,
// these keep their sign and their accuracy where a simplex is flat.
func layOut(around []candidate, dimensions int, between func(a, b int32) float64) {
	for _, axis := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}[:dimensions] {
		var corner candidate
		squaredHeight := 0.0
		for _, c := range around {
			if left := c.distance*c.distance - r3.Norm2(c.at); left > max(squaredHeight, heightNoise*c.distance) {
				corner, squaredHeight = c, left
			}
		}
		if squaredHeight == 0 {
			return // the candidates lie on a line or in a plane with the sensor
		}
		for j, c := range around {
			apart := 0.0
			if c.node != corner.node {
				apart = between(corner.node, c.node)
			}
			product := (c.distance*c.distance + (corner.distance-apart)*(corner.distance+apart)) / 2
			along := (product - r3.Dot(corner.at, c.at)) / math.Sqrt(squaredHeight)
			around[j].at = r3.Add(c.at, r3.Scale(along, axis))
		}
	}
}
