package weights

// jacobiMargin keeps a spectral radius of exactly 1 from passing for
// convergence by rounding error.
const jacobiMargin = 1e-12

const (
	// optimalGap is how far a factor, or a condition number as a share of itself, may lie
	// above its proven bound and count as optimal.
	optimalGap = 1e-5
	// optimalRounds is the share of extra rounds that optimal weights may need. On a slow graph
	// any two factors are within optimalGap, so that alone says nothing.
	optimalRounds = 1e-4
	// slowRounds is the count from which a summary points to faster weights.
	slowRounds = 40
	// flimsyCondition is the condition number from which a stress needs some million rounds.
	flimsyCondition = 1e5
	// memoryTransient is about what a momentum's transient multiplies its long-run rounds by.
	memoryTransient = 1.25
)
