package fixedpoint

// The backward error of a row is its residual as a share of the size of its terms.
const (
	// wantedError is the aim for every row: about ten roundings.
	wantedError = 2e-15
	// acceptedError will do if rounding prevents wantedError.
	acceptedError = 1e-12
	// smallEntryShare of the largest |xᵢ| is added to each row's size, so that entries
	// far below the largest need not be found to their own precision.
	smallEntryShare = 1e-9
	// leastRowSize keeps a row of zeros from giving 0/0.
	leastRowSize = 0x1p-1000
)

// Gauss–Seidel sweeps.
const (
	// leastSweptRow is added to each row's size, so that no correction is subnormal.
	leastSweptRow = 0x1p-960
	// Entries below largestSwept cannot overflow under a contraction that is worth sweeping.
	largestSwept = 1e290
)

// BiCGSTAB.
const (
	// reductionMargin makes a pass aim below the wanted error, since it sees only the
	// 2-norm of the residual and not each row.
	reductionMargin = 8
	// strongestReduction is the most that one pass is asked for, since its updated
	// residual drifts from the true one.
	strongestReduction = 1e-9
	// A |β| below breakdownTolerance is a breakdown, and restarts the recurrence.
	breakdownTolerance = 1e-14
)

// Incomplete LU.
const (
	// The drop tolerances of the second and third attempts trade fill for iterations.
	coarseDrop, fineDrop = 1e-3, 1e-6
	// leastPivot replaces a smaller pivot of a signed matrix. There is no pivoting;
	// the iteration makes up for the change.
	leastPivot = 1e-8
)

// Multigrid.
const (
	// It is tried on components of more than leastMultigrid rows, whose sums fall short
	// of 1 by less than mostLeak on average.
	leastMultigrid, mostLeak = 500, 0.02
	// strongShare of a row's largest entry is the least that makes a pair.
	strongShare = 0.25
	// The visits are smoothed by visitSteps steps of a walk that stays put with the
	// probability stayShare, which keeps them positive and stops them from alternating.
	visitSteps, stayShare = 4, 0.25
	// overCorrection makes up for piecewise constant corrections, which fall short.
	overCorrection = 1.5
)

// largestGain is the most by which regular equations magnify a disturbance. Beyond it,
// acceptedError could hide that they are singular.
const largestGain = 1e11

// Conjugate gradients.
const (
	// A row of n entries counts as solved once its residual is at most
	// (n + extraRoundings)·roundoff·max|x|, which is the error of computing it.
	roundoff, extraRoundings = 0x1p-52, 4
	// Multigrid repays its cost where the rows fall short of 1 by less than mostReversibleLeak.
	// Elsewhere the condition number is at most 2/leak.
	mostReversibleLeak = 0.03
)
