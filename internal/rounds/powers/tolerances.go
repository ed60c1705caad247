package powers

const (
	// subnormalGuard is added to every entry in every round, so that none decays into
	// the subnormal numbers, which are slow. Norms below zeroNorm are only that guard.
	subnormalGuard = 1e-290
	zeroNorm       = 1e-250

	// overflowNorm ends a run. Past it the guard itself could grow to matter.
	overflowNorm = 1e270

	// thresholdSlack keeps rounding from adding a round where a norm equals the threshold.
	thresholdSlack = 1 + 1e-9

	// A state has stalled, at its limit, when a round moves it by less than stallTol
	// of its size: a few hundred roundings.
	stallTol = 1e-13
)
