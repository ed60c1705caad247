package gram

const (
	// longestShortColumn bounds the dense block that a column makes in the product.
	longestShortColumn = 64

	// Cancellation leaves a pivot an error of some roundings of its diagonal entry, so
	// that entry is raised by the share firstBoost. While a pivot has the wrong sign,
	// the share grows by boostGrowth, up to lastBoost.
	firstBoost, boostGrowth, lastBoost = 1e-15, 100, 1.0

	// pollEvery is the number of rows between looks at the context.
	pollEvery = 1024
)
