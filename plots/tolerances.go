package plots

const (
	// costSlack is the share by which a cost may exceed the least and still be marked
	// as the least, since costs are found only to the solver's tolerance.
	costSlack = 1e-6
	// gridSlack keeps a grid's last point below ε = 1 on the curve in spite of rounding.
	gridSlack = 1e-9
	// leastSpeed stands in for the speed 0, at which the cost δ/(1 − ε) is 0/0.
	leastSpeed = 1e-9
	// tickSlack, in steps, keeps a tick that rounding puts just beyond an end of its axis.
	tickSlack = 1e-9
	// leastVariation is the share by which values must differ to be worth a scale of colours.
	leastVariation = 1e-2
	// leastExtent is the shortest axis whose reciprocal is safely finite.
	leastExtent = 1e-300
	// largestCoordinate keeps the distances on a map finite.
	largestCoordinate = 1e300
	// leastMapShare bounds a point's width on a map, as a share of the distance from
	// the origin, so that the ends of an axis stay different floats.
	leastMapShare = 1e-12
)
