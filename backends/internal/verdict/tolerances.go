package verdict

import "math"

var inf = math.Inf(1)

const (
	// rayTol is the share by which each coefficient may have to change for a ray to
	// be exact. Being relative to the terms alone, it holds in any units.
	rayTol = 1e-8

	// rayMargin is the share of its terms by which the sum that a ray proves must
	// pass zero, so that rounding cannot be the cause.
	rayMargin = 1e-12

	// auxiliaryTol is the accuracy asked of a program that is to yield a ray.
	auxiliaryTol = rayTol / 100
)

// noiseLevels are the shares of a ray's largest entry below which the others are
// taken for zero, in turn. An interior-point method leaves no exact zeros.
var noiseLevels = [...]float64{0, 1e-12, 1e-9, 1e-6}
