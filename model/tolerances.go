package model

const (
	// unitRoundoff is the largest relative error of one rounded operation.
	unitRoundoff = 0x1p-53

	// rowTol is the relative error by which a solution may break a row that scaling P
	// cannot mend. It is ten times the default accuracy of a solver.
	rowTol = 1e-6

	// leastDualNorm keeps multipliers that are all rounding from being stretched into a bound.
	leastDualNorm = 1e-7
	// sameWeightTol is the relative difference within which the two listings of an
	// undirected link have one weight. It allows for rounding in a file.
	sameWeightTol = 1e-12

	// unitSumTol is how far from 1 a row of W may sum, however many digits it shows.
	// It allows for a target that was once held in float32.
	unitSumTol = 1e-6
	// maxRoundedSum is the most that rounding may explain: six entries of two digits.
	maxRoundedSum = 0.0301

	// negligibleCoef is the size below which a coefficient is left out of a program:
	// it is below the rounding error of its row, and bad for scaling.
	negligibleCoef = 1e-18

	// A target whose ‖W‖∞ is outside this range is rescaled in a program, since
	// solvers' tolerances are absolute and suit entries of about 1.
	minUnscaledNorm, maxUnscaledNorm = 1.0 / 8, 128

	// maxTarget keeps sums of products of the target's entries finite.
	maxTarget = 1e150

	// minNormToFlush is the ‖W‖∞ above which subnormal entries are far below W's
	// rounding error, and so may be taken for zero.
	minNormToFlush = 1e-250
)

// Error bounds are not refined once they hold for residuals that are larger by errorSlack·‖W‖,
// far less than the rounding in them, and by at most residualSlack of the largest.
const errorSlack, residualSlack = unitRoundoff / 256, 1e-4
