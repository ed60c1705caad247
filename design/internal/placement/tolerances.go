package placement

// Distances are shares of the layout's extent.
const (
	// leastNoise allows for coordinates that were written with about twelve digits.
	leastNoise = 1e-11
	// coordinateRounding, times the distance from the origin, is a few roundings of a coordinate.
	coordinateRounding = 1e-15
	// extrapolation is how much rounding may grow when close anchors span a far sensor.
	extrapolation = 100
	// Points that are thinner than leastThickness of their length count as flat, since
	// reaching out of them would take weights beyond the precision of float32.
	leastThickness = 1e-6
	// settledDistance bounds what an error that has shrunk by 1e-6 leaves of a position.
	settledDistance = 2e-6
)
