package spectrum

const (
	// SumTolerance is how far from 1 a sum may be and still count as 1. It allows for
	// weights that were written with about ten digits.
	SumTolerance = 1e-9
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
)
