package firstorder

// The path. The duality gap at a stage's minimum halves from firstGap, and is 0.86% in the
// last. The weights are some five times nearer to the optimum than that.
const (
	firstGap = 1.1
	stages   = 8

	// The barriers' weights, as multiples of μ. With a weak lower barrier, local modes
	// sink to the minimum and the descent crawls.
	lowerShare = 1.5
	nodeShare  = 0.5
	linkShare  = 0.5

	// targetGap ends the solve: the result is then proven within 1% of the optimum.
	targetGap = 0.01

	// A stage has settled when window steps gain less than stageGain·μ. It then ends if its
	// gap is within centredGap times that of the minimum, or if the gap has not fallen to
	// narrowed times itself in patience steps, or lastPatience in the last stage.
	window       = 4
	stageGain    = 0.002
	centredGap   = 2
	narrowed     = 0.95
	patience     = 15
	lastPatience = 120
)

// The counted work, in operations of a dense product.
const (
	workLimit  = 2e13 // some ten minutes of one core
	entryWork  = 20   // to assemble or gather one entry
	sparseWork = 100  // for each entry of a sparse factor, beside its products
	pencilWork = 300  // times the cube of a block's width, for its eigenvectors
	modeWork   = 8    // for each mode and entry of the factor, in a solve

	// A whole solve takes as long as solveFactors factorisations, and solveLinkWork for each
	// link, and for a stress stressWork times that. These were fitted to timings.
	solveFactors  = 1e4
	solveLinkWork = 2e7
	stressWork    = 3
)

// The memory: the two barriers' factors and the metric's, and for each link the vectors of
// L-BFGS and J.
const (
	factorsHeld = 3
	linkBytes   = 8 * (2*secants + 3*mostPairs + 16)
)

// The soft minimum and its modes.
const (
	// The power is 1/μ, but at least leastPower.
	leastPower = 2

	// ψ has so many powers, each tailRatio below the one before, down to leastTailPower. All
	// but the first weigh tailWeight, and less in a wide block, whose many tails add up.
	tails          = 3
	tailRatio      = 5
	leastTailPower = 8
	tailWeight     = 0.1

	softSteps     = 12    // of Newton's method for s, which takes about four
	softTolerance = 1e-13 // on log Σψ: rounding

	modesAtOnce = 8 // a vector register
	mostModes   = 128
	leastSpread = 2    // of the block's eigenvalues; a narrower one converges too slowly
	leastShare  = 1e-6 // a mode with less is left out of the gradient

	// The modes are at rest when a step turns them by sin² ≤ modeTolerance·μ². Looser modes
	// put noise into the gradient that the bound cannot bear.
	modeTolerance = 3e-4
	mostModeSteps = 12
)

// The bulk barrier, which takes over from a crowded block of bulkModes.
const (
	bulkModes      = 32
	mostShiftSteps = 60
	shiftTolerance = 1e-5 // the relative error that s leaves in the barrier's gradient
	retreatGrowth  = 8    // of the step back from a shift that is past an eigenvalue
)

// The metric.
const (
	// A patch owns about ownLinks links, and a stress's stressPatches times as many, since
	// equilibrium takes up some of them. Its context is contextShare times its own links,
	// plus leastContext.
	ownLinks      = 48
	stressPatches = 2
	contextShare  = 3
	leastContext  = 16

	// Patches are halved until F and the factors on their pairs take patchBytes each, and a
	// factorisation takes patchWork for each link, or patchFill times one on the graph.
	patchBytes = 4e8
	patchWork  = 4e4
	patchFill  = 8

	// turning weighs the curvature from the modes' turning. It is 2 for a lone mode, and
	// more where others are near.
	turning = 3

	// The share by which a diagonal is raised against rounding, and its growth on a failure.
	patchRidge  = 1e-11
	rowRidge    = 1e-12
	ridgeGrowth = 100

	// J takes at most mostPairs pairs of modes, of at least leastPair, and is renewed every
	// modesEvery steps.
	mostPairs  = 24
	leastPair  = 0.05
	modesEvery = 5

	// The rest is renewed when a stiffness has changed mostDrift times, or after mostAge steps.
	mostDrift = 3
	mostAge   = 60

	secants = 20 // that L-BFGS remembers
)

// The line search.
const (
	armijo         = 1e-4 // the share of the foreseen decrease that a step must reach
	backtrack      = 0.4
	mostBacktracks = 30
	toBoundary     = 0.9 // of the way to a bound

	// mostRise limits the growth of a stiffness in one step. The barriers weigh so little
	// that a step could otherwise end against one, from where it takes many to return.
	mostRise = 2.5
)

// The starts.
const (
	startDiagonal = 0.45 // below 1/2, so that L ≺ I and every self-weight is positive

	// The search for a stress starts at τ = firstShift. Below leastShift, an eigenvalue is
	// too near the rounding of LV = 0 to be trusted.
	firstShift = 0.1
	leastShift = 1e-11
	centreGain = 0.01 // a rough centre will do
)
