package interior

const (
	// Up to exactLinks links the method goes on to exactGap, a tenth of the promised
	// 1e-5, relative to λ. Beyond, the last digits would double its time and save no
	// round, so roughGap will do, relative to the rounds.
	exactLinks = 500
	exactGap   = 1e-6
	roughGap   = 4e-3

	// Rounding ends the progress on badly conditioned problems. The method gives up
	// after patience iterations that leave more than stallShare of the gap.
	patience      = 8
	stallShare    = 0.9
	maxIterations = 150

	// negligibleLowest is a bound on λ below which L is singular to rounding.
	negligibleLowest = 1e-12

	// A step goes leastStepShare of the way to the boundary, and up to extraStepShare
	// more after long steps, as in SDPT3.
	leastStepShare = 0.9
	extraStepShare = 0.08

	// A step that leaves the cone after all shrinks by backtrack, up to maxBacktracks times.
	backtrack     = 0.7
	maxBacktracks = 20

	// Lanczos stops once it knows the step to lanczosError, which is well within the
	// distance that a step keeps from the boundary.
	lanczosError = 0.01
	minLanczos   = 6
	maxLanczos   = 60

	// A direction is refined while its residual exceeds residualShare of the gap.
	residualShare  = 0.01
	maxRefinements = 4

	// The diagonal of a Schur matrix that is singular to rounding grows by a share that
	// starts at leastRidge and rises by ridgeGrowth until it can be factorised.
	leastRidge  = 1e-15
	ridgeGrowth = 10
	maxRidge    = 1e-6

	// The accurate Schur matrix of a stress may take this much memory, and work in an
	// iteration: about two seconds. Any problem of exactLinks links needs far less.
	gramBytes = 256 << 20
	gramFlops = 1e11

	// rankTolerance is the pivot, as a share of the kernel's largest entry, below which
	// an equation of LV = 0 follows from the others. Rounding leaves up to 1e-13.
	rankTolerance = 1e-11

	// startShare keeps the first weights of fastest mixing off the boundary.
	startShare = 0.7

	// rowChunk is the number of rows that a thread takes at a time.
	rowChunk = 32

	// schurPanel is the number of rows of the Schur matrix in one product.
	schurPanel = 384
)
