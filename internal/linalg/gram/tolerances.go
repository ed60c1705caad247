package gram

const (
	// A column is short up to alwaysShort entries, or shortPerRoot·√rows, so that its block
	// in the product is a few entries a row. The border is kept for the rest, since a row
	// that is eliminated before its long columns can have a tiny pivot, and lose digits.
	alwaysShort, shortPerRoot = 64, 4

	// Cancellation leaves a pivot an error of some roundings of its diagonal entry, so
	// that entry is raised by the share firstBoost. While a pivot has the wrong sign,
	// the share grows by boostGrowth, up to lastBoost.
	firstBoost, boostGrowth, lastBoost = 1e-15, 100, 1.0

	// pollEvery is the number of rows between looks at the context.
	pollEvery = 1024
)
