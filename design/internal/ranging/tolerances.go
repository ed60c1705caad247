package ranging

// Noises are shares of a range's size.
const (
	// firstNoise stands until leastSpare more ranges than coordinates show the true one.
	firstNoise, leastSpare = 0.02, 10
	// leastNoise keeps exact ranges from having a loss without bound.
	leastNoise = 1e-9
	// roundingNoise is what ranges with six digits have. Less makes none wild.
	roundingNoise = 1e-6
	// Cauchy's loss has a scale of lossNoises, at which it is 97% as efficient as least squares.
	lossNoises = 3
	wildNoises = 6
	// deviationPerMedian is a Gaussian's deviation over its median magnitude.
	deviationPerMedian = 1.4826
)

// Placing one node.
const (
	// sampledBases is how many sets of its neighbours propose places.
	sampledBases = 10
	// Places are distinct if they lie distinctShare of the typical length apart.
	distinctShare = 0.05
	// A place is clear if the loss of any other is larger by clearMargin.
	clearMargin = 2.5
	nodeSteps   = 6
	// A base that is flatter than leastHeight of its size proposes nothing.
	leastHeight = 1e-6
	// Nodes nearer than crowdedShare of the typical length would likely have measured each other.
	crowdedShare = 1.0
	// A place that has such a node counts as losing crowdedLoss more.
	crowdedLoss = 2.5
)

// Growing and refining the map.
const (
	// The map is refined from firstRefinement nodes on, whenever it has grown by refinementGrowth.
	firstRefinement, refinementGrowth = 8, 1.5
	growthSteps, finalSteps           = 3, 40
	polishings                        = 4
	// Refinement ends when no node moves by more than leastMove of the noise.
	leastMove = 0.01
	// leastDamping, as a share of a node's own stiffness, holds what the ranges leave free.
	leastDamping, dampingGrowth, mostDamping = 1e-10, 100, 1e3
	// A network gets triedRanges over its ranges in tries, up to mostTries, and up to
	// mendingTries while a node has strainedRanges wild ones.
	triedRanges, mostTries, mendingTries, strainedRanges = 60_000, 16, 3, 4
)

// dilutionSamples is how many random errors of the ranges estimate those of the positions.
const dilutionSamples = 24
