package steadystate

// Sizes.
const (
	// sketchColumns is the most columns that Values has.
	sketchColumns = 48
	// wholeTargetWork is the most links × anchors for which a limit's W is computed in
	// full, which takes a few seconds.
	wholeTargetWork = 1e7
	// sampledAnchors is how many columns of a larger W are computed for the least rounds.
	sampledAnchors = 8
	// blockColumns is how many right-hand sides share one factorisation.
	blockColumns = 24
	// chunkSensors is how many fits a thread takes at a time.
	chunkSensors = 64
)

// The certified start. Each bound is about half a minute on two cores, extrapolated from
// harmonic targets on random geometric graphs of up to 10,000 nodes.
const (
	// searchWork is the most links × anchors × hops for the weighted norm's whole search.
	searchWork = 3e8
	// singlePriceWork is the most links × anchors for its optimum at one price.
	singlePriceWork = 2e8
	// singlePrice is that price, as a share of ‖W‖∞. Lower ones take many more sweeps.
	singlePrice = 1e-3
	// At exactPrice no error is worth any speed.
	exactPrice = 1e-9
	// Only problems furtherPrices times smaller than singlePriceWork get all safePrices.
	furtherPrices = 2000
)

var safePrices = [...]float64{exactPrice, 1e-4, 1e-3, 1e-2}

// Fits. Residuals are shares of the largest of the sensors' values.
const (
	// fitTolerance is the residual that counts as exact.
	fitTolerance = 1e-10
	// valueRounding is a few roundings of a value. A fit does not chase a smaller residual.
	valueRounding = 1e-15
	// sketchRounding is what many steps of a descent leave in a row of a sketch.
	sketchRounding = 1e-14
	// noiseMargin is how far above the noise a figure must be to count as real.
	noiseMargin = 10
	// ridge is the price of a squared change in the weights, where there is no exact fit.
	ridge = 1e-3
	// An exact fit whose 1-norm is above largestWeights would lose all digits in float32.
	largestWeights = 1e7
	// moderateWeights is the 1-norm up to which trilateration places a sensor at once.
	moderateWeights = 8
	// sumTolerance is the rounding that a weight, or a row's sum of them, may have.
	sumTolerance = 1e-13
	// keptSumTolerance is how far from 1 the many steps of a descent may take a sum.
	keptSumTolerance = 1e-11
)

// Limits.
const (
	// A row is not divided by a diagonal entry below leastPivot of its other weights.
	leastPivot = 1e-8
	// Weights converge for certain if their radius is below 1 by leastDecay, far more than rounding.
	leastDecay = 1e-9
)

// separation slows the neighbour of a sensor with a negative pivot. From 4 on, the two
// eigenvalues of such a pair are real, so that momentum can speed them up.
const separation = 4
