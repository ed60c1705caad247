package eigen

const (
	// SumTolerance is how far from 1 a sum may be and still count as 1. It allows for
	// weights that were written with about ten digits.
	SumTolerance = 1e-9
	// Lag weights within commonLagTolerance of each other differ only by rounding.
	commonLagTolerance = 1e-14
	// An eigenvalue of I − P within kernelTolerance of 0 differs from it only by rounding.
	kernelTolerance = 1e-12
	// subnormalGuard keeps the entries of a unit vector, and their squares, out of the
	// subnormal numbers, which are slow.
	subnormalGuard = 1e-150
	// convergenceTolerance is the relative residual, or gap between bounds, that ends
	// an iteration.
	convergenceTolerance = 1e-11
	// roundingGap is a relative gap between bounds that rounding of the row sums
	// explains, so that no iteration can narrow it.
	roundingGap = 1e-14
	// shiftMargin puts Noda's shift above the upper bound, so that I − a/σ stays regular.
	shiftMargin = 1e-9
	// A vector that Gram–Schmidt leaves with less than cancellationShare ≈ 1/√2 of its
	// length is orthogonalised again (Daniel, Gragg, Kaufman and Stewart, 1976).
	cancellationShare = 0.7
	// One left with less than invariantTolerance is rounding error: the basis spans an
	// invariant subspace.
	invariantTolerance = 1e-14
	// shortfallRisk is the chance that a bound from Lanczos's method is too low.
	shortfallRisk = 1e-6
	// finestResolution is the relative width below which rounding may stall a bisection.
	finestResolution = 1e-15
)

// Balancing.
const (
	// Osborne's sweeps end when no logarithm moves by sweepTolerance: rows and columns
	// are then within a factor of e, where Newton's method is fast.
	sweepTolerance = 0.25
	// Newton's method ends when a step would gain less than leanTolerance·F/n², which
	// changes the scales by about a tenth from one end of a chain to the other.
	leanTolerance = 1e-2
	// It also ends after a step whose logarithms span less than lastStepSpread, since
	// the next would be far smaller.
	lastStepSpread = 0.5
	// A matrix leans if the logarithms that balance it span more than leaningSpread.
	leaningSpread = 5
	// newtonReduction is the relative residual of a Newton step. It is small because a
	// lean along a whole chain shows only in the residual at its ends.
	newtonReduction = 1e-3
	// leastDegreeShare of the largest degree is added to each in the preconditioner, so
	// that rounding cannot throw a node with negligible weights far away.
	leastDegreeShare = 1e-14
	// A condition number up to harmlessCondition is not worth another similarity.
	harmlessCondition = 30
	// allowedGrowth is how much that similarity may raise the largest entry. More means
	// that the eigenvectors were too rough to scale by.
	allowedGrowth = 10
	// leastEnvelope stands for an entry of an eigenvector that underflowed.
	leastEnvelope = 1e-300
)

// Telling a result from an estimate.
const (
	// trustTolerance is the relative doubt that makes a radius an estimate: the six
	// digits that a summary prints.
	trustTolerance = 1e-6
	// Below negligibleRadius the doubt is absolute, since rounding error has no digits
	// to confirm. The matrices are scaled to entries near 1.
	negligibleRadius = 1e-6
	// confirmationTolerance is the residual of a run that only confirms another.
	confirmationTolerance = 1e-8
	// denseRounding is the backward error of the QR algorithm, as a share of the
	// Frobenius norm.
	denseRounding = 2e-16
)
