package consensus

// Rates.
const (
	// radiusMargin is how far from 1 a radius must be for rounding not to explain it.
	radiusMargin = 1e-12
	// A convergence factor within repeatedMargin of 1 may be a second eigenvalue 1.
	repeatedMargin = 1e-6
	// A radius within attainedGap·(1 − norm) of the norm, as a share of it, counts as equal.
	// That moves the gain, and the norm of the last round, by about 1e-9 of itself at most.
	attainedGap = 1e-10
)

// The rank of B. Lengths are shares of B's largest entry.
const (
	// A row adds to the rank if more than rankTolerance of it lies outside the span
	// of the others.
	rankTolerance = 1e-12
	// A row's only entry removes its column if it is above singletonTolerance. One
	// nearer to rankTolerance is left to the orthogonal factorisation.
	singletonTolerance = 1e3 * rankTolerance
	// A row that lies safePivot outside the span is a safe pivot, whatever rows follow it.
	safePivot = 1e-2
)

// A simulation has reached its limit when the error, as a share of the limit, is
// roundingPerRound/(1 − rate), kept between tightestArrival and loosestArrival.
const (
	// roundingPerRound is the error that one round adds: about ten roundings.
	roundingPerRound = 2e-15
	// tightestArrival allows for the error of the computed limit itself.
	tightestArrival = 1e-12
	// loosestArrival keeps a rate very near 1 from making any state count as the limit.
	loosestArrival = 1e-6
)

// Divergence and overflow in a simulation.
const (
	// divergentGrowth is the growth that ends a run which is not bound to converge.
	divergentGrowth = 1e12
	// largeTransient is the growth of an error at which rounding, grown likewise,
	// exceeds tightestArrival.
	largeTransient = 1e4
	// steadyGrowth, from each quarter of a run to the next, is more than noise adds up to.
	steadyGrowth = 2
	// largestError is where a run ends whatever its rate, short of overflow.
	largestError = 1e300
	// largestState keeps products of states with a target finite.
	largestState = 1e150
)
