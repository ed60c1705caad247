package recipes

// Positions.
const (
	// largestCoordinate keeps sums and differences of coordinates finite.
	largestCoordinate = 1e290
	// Anchors are degenerate if their least extent is below flatAnchors of their
	// greatest, or below coordinateRounding of their distance from the origin.
	flatAnchors        = 1e-10
	coordinateRounding = 0x1p-50
)

// Links within a radius.
const (
	// radiusSlack keeps a pair that is one radius apart but for rounding.
	radiusSlack = 1e-12
	// coordinateSlack is the share of the largest coordinate that rounding can add to a distance:
	// half a unit in the last place at each end, on three axes, and as much for arithmetic before.
	coordinateSlack = 4 * 0x1p-52
	// globeSlack does so on the globe, in metres: positions there are rounded to about 1e-9.
	globeSlack = 1e-7
	// cellSlack widens the grid's cells, so that rounding cannot put a pair that is
	// in range two cells apart.
	cellSlack = 1e-9
	// largestGridCoordinate keeps the grid's extent, and its square, finite.
	largestGridCoordinate = 1e150
)

// Enclosing simplices. Lengths are shares of the distance to the farthest candidate.
const (
	// onFace is how far outside a face a point still counts as on it. It covers
	// the rounding of coordinates that are far from the origin.
	onFace = 1e-8
	// samePlace is the distance within which a neighbour stands where the sensor does.
	samePlace = 2 * onFace
	// negligibleResidual is a distance from a simplex that rounding alone explains.
	negligibleResidual = 1e-14
	// largestCorrection bounds the weight of a corner that only removes such a distance.
	largestCorrection = 1e-6
	// tieBreak perturbs the equal objectives of a grid, on which pivots could cycle.
	tieBreak = 1e-6
	// heightNoise is the rounding error of a squared height, per unit of distance.
	heightNoise = 0x1p-46
)

// rowSumTolerance is how far from 1 a row of a harmonic target may sum. Beyond it,
// rounding has swamped the weights on the anchors.
const rowSumTolerance = 1e-6

// lanczosTolerance is the change in a Laplacian's eigenvalue, as a share of λₙ, that counts as none.
const lanczosTolerance = 1e-10

// The margin on the greatest eigenvalue, as a share of it, for which a momentum is tuned.
const (
	// leastMargin covers the error of the eigenvalue.
	leastMargin = 1e-9
	// marginSlope is about the most that the margin adds to the convergence factor.
	marginSlope = 5e-5
	// marginFrom is the √κ below which no margin of that size saves a round.
	marginFrom = 5
	// largestMargin costs 0.1% of the long-run rate. It brings the transient of the
	// fastest mode down to about that of the slowest, so more would gain nothing.
	largestMargin = 2e-3
)

// thinFormation is the least extent of a formation, as a share of its greatest, below
// which its thickness is more likely rounding in a file than meant.
const thinFormation = 1e-4

// Inversion of a banded matrix Z.
const (
	// symmetryTolerance is the rounding allowed between Z[i,j] and Z[j,i], as a share
	// of √(Z[i,i]·Z[j,j]).
	symmetryTolerance = 1e-13
	// largestInverseDiagonal catches a pivot of rounding error alone, which passes the
	// Cholesky factorisation. It applies once Z is scaled to a unit diagonal.
	largestInverseDiagonal = 0x1p50
	// shortestStep is the share of γ at which backtracking gives up, since a shorter
	// step is lost in rounding.
	shortestStep = 0x1p-50
	// Reordering is suggested where it divides the bandwidth by hintedNarrowing, and so an
	// iteration's time by up to its square. Below leastHintedBandwidth that time is small.
	hintedNarrowing, leastHintedBandwidth = 2, 16
)
