package sparseprogram

// Equilibration.
const (
	ruizPasses = 8 // each about halves the logarithm of the spread in sizes
	// maxScale keeps a row or column of mere rounding errors from being blown up.
	maxScale = 1e8
)

// The ADMM iteration.
const (
	// equalityPenalty is the penalty on an equality, against that on an inequality.
	// An equality is sure to be active, so it is held harder, as in OSQP.
	equalityPenalty = 1e4
	// The first step size γ is ‖u‖/‖c‖, kept in a range lest either be nearly zero.
	minFirstStep, maxFirstStep = 1e-12, 1e12
	// γ changes by at most maxStepChange at a restart, and stepRange in all, so that
	// a diverging iterate cannot run away with it.
	maxStepChange, stepRange = 5, 1e8
	// errorExponent is the weight, in γ's update, of the ratio of the two errors.
	errorExponent = 0.2
	// checkEvery spreads the cost of a check over many iterations.
	checkEvery = 25
)

// shortestEpoch is the fewest iterations between two restarts.
const shortestEpoch = 8

// The interior-point method.
const (
	// A program with fewer than leastBarrierRows is left to the active set, which is
	// quick enough there and ends exactly on its bounds.
	leastBarrierRows = 1000
	// barrierWait is the number of ADMM iterations that find the start and its scale.
	// More of them save it hardly a step.
	barrierWait = 25
	// A variable within roundedShare of the tolerance from an active bound is put on it.
	roundedShare = 0.1
	// It is given up after barrierBudget steps, or maxStalls below shortStep, as on
	// a program with no optimum, or when sᵀz is down to lastGap of the tolerance in vain.
	barrierBudget, maxStalls = 500, 20
	shortStep, lastGap       = 1e-3, 1e-4
)

// The proximal steps of a polish.
const (
	// ADMM iterations before the first polish. Each later one waits waitGrowth
	// times as long, so that failed ones take a falling share of the time.
	coldWait, warmWait, waitGrowth = 200, 50, 4
	// A polish is given up after polishBudget Newton steps, and one proximal step
	// after maxNewtonSteps.
	polishBudget, maxNewtonSteps = 600, 100
	// The first γ is firstStepFactor times ADMM's: Newton's method can take longer steps.
	firstStepFactor = 10
	firstShift      = 1e-2
	minShift        = 1e-14 // below it the factorisation has no digits left
	// After a proximal step that took k Newton steps, the step sizes grow by
	// targetNewtonSteps/k, within limits. After a failure they shrink by backoff.
	targetNewtonSteps    = 40
	minGrowth, maxGrowth = 2, 5
	backoff              = 0.3
	// A side whose error is maxErrorRatio times the other's gets all of the growth.
	maxErrorRatio = 30
)

// Newton's method within a proximal step.
const (
	// inexactness is the multiple of the distance moved that F may keep. Solving
	// further is wasted, since the centre moves next.
	inexactness = 5
	// roundingTol is the share of its terms' size at which F is rounding error.
	roundingTol = 1e-15
	// An entry of J below shift/dropRatio is too small to matter, and a zero is cheaper.
	dropRatio = 10
	// The line search ends when the slope is down to lineSearchTol of its first value.
	lineSearchTol    = 1e-3
	lineSearchTrials = 60 // enough for bisection to use up a float64's digits
)

// rayTol is the share of its terms' size within which a sum counts as zero. So a
// ray is exact for data that differ from the program's by that share, whatever
// the scaling.
const rayTol = 1e-9

// noiseLevels are tried in turn as the share of a ray's largest entry below
// which an entry is taken for zero.
var noiseLevels = [...]float64{1e-11, 1e-5}
