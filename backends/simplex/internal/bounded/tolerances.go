package bounded

// The tolerances apply to a fit scaled to entries, and costs, of at most about 1.
const (
	leastSlack = 0x1p-46
	// leastPivot keeps rounding errors from being taken for entries.
	leastPivot = 1e-13
	// A walk with no pivot below trustedPivot keeps enough digits to need no check.
	trustedPivot = 1e-2
	// A step that adds less than leastSpend to the norm is free.
	leastSpend = 1e-13
	// A row that is within breachTol of its bounds meets them.
	breachTol = 1e-14
	// solvedResidual counts as zero: lowering it would spend budget on rounding.
	solvedResidual = 0x1p-41
	// roundingGap is a gap that no further attempt would close.
	roundingGap = 1e-11
	// An attempt's slack stays well below its perturbation, which must break the ties.
	slackPerPerturbation = 64
	// pivotsPerVariable is far above what a walk needs, and ends one that cycles.
	pivotsPerVariable = 40
	pivotsPerPoll     = 256
)

// perturbations are added to w in turn.
var perturbations = [...]float64{1e-12, 1e-10, 1e-8}
