package relaxation

import "github.com/hdc/hdc/internal/rounds"

const (
	// moderateProbePeak is a moderate peak for probes, which see about half of the worst case.
	moderateProbePeak = rounds.ModeratePeak / 2
	// peakPrice is the power of the excess peak that multiplies the rounds: halving
	// a peak is worth 11% more rounds.
	peakPrice = 0.15

	// balanceTolerance is how far ½log(dᵢLᵢⱼ / dⱼLⱼᵢ) may be from 0 in a reversible matrix.
	// It allows for rounding summed along long paths.
	balanceTolerance = 5e-9
	// widestBalance is the largest ½log(max d / min d) at which eigenvalues still foretell
	// the rounds: the change of basis then magnifies an error by at most e⁵.
	widestBalance = 5
	// uniformTolerance is the relative spread of a diagonal within which Jacobi scaling
	// is only another common relaxation.
	uniformTolerance = 1e-9
	// singularTolerance is the ratio of eigenvalues, or of a Lanczos residual to the
	// matrix's norm, that rounding cannot tell from zero.
	singularTolerance = 1e-13
	// ritzTolerance is the relative fall of the least Ritz value, over the last third of
	// the steps, at which it is taken as found. The rounds then change by less.
	ritzTolerance = 2e-3
)
