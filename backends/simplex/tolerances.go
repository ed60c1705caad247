package simplex

// The tolerances apply to a fit scaled to entries of about 1.
const (
	// slack is how far a basic variable or a reduced cost may have the wrong
	// sign. Both ratio tests add it, and so prefer large pivots among ties,
	// in the manner of Harris's ratio test.
	slack = 0x1p-46
	// solvedResidual counts as zero: lowering it would spend budget on rounding.
	solvedResidual = 0x1p-41
	// leastSpend stands in for a spend that is not positive, so that a direction
	// that gains for nothing is taken first.
	leastSpend = 0x1p-500
	// recomputeBelow is the size below which a sum that pivots have updated may be
	// their rounding errors, and is added up afresh.
	recomputeBelow = 0x1p-24
	// Entries below flushBelow are dropped on loading, lest their products be subnormal.
	flushBelow = 0x1p-200
)

const (
	// perturbation is the size of the distinct amounts added to |w|. They break every
	// tie, so that the walk cannot cycle (Charnes's perturbation method), and are as
	// small as rounding error.
	perturbation = 0x1p-52
	// preciseSlack takes slack's place in the primal ratio test, well below perturbation.
	preciseSlack = 0x1p-70
)

// wantedGap is the duality gap, as a share of ‖w‖₁, above which the walk is
// repeated in twice the precision.
const wantedGap = 4e-12

// minUnbiasedSpend is the least spend at which slack/spend is too small a change of
// slope to put another column's reduced cost out of bounds.
const minUnbiasedSpend = 1.0 / 16

// leastTallRows is the number of rows from which long steps beat the walk.
const leastTallRows = 128
