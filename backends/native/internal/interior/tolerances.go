package interior

const (
	// leastPush is the least rise of s, and of γz, at the start, as a share of the larger.
	leastPush = 1e-3
	// z rises by dualPush times its mean: the multipliers of a first-order start are too small, and
	// steps are short while they grow.
	dualPush = 30
	// maxCentring is the largest share of μ that a step aims to keep.
	maxCentring = 0.3
	// firstShift is the weight of the proximal terms, on u and on y.
	firstShift = 1e-10
	// That on u grows by shiftGrowth, up to maxShift, while a step's error is above
	// both stepError of the residual and leastStepError of u.
	shiftGrowth, maxShift     = 100, 1e-5
	stepError, leastStepError = 0.01, 1e-10
	// A step goes toBoundary of the way to where a slack or a multiplier would vanish.
	toBoundary = 0.99
	// A step shorter than longStep gets up to maxCorrectors. Each aims to add hopedGain to
	// both lengths, by holding s·z within a factor centralBand of μ, and must add leastGain.
	maxCorrectors                  = 2
	longStep, hopedGain, leastGain = 0.9, 0.4, 0.01
	centralBand                    = 10
)
