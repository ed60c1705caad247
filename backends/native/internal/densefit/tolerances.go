package densefit

// The tolerances apply to a fit scaled to entries of about 1.

// The ADMM iteration.
const (
	// The factor γ on the residual starts at leastGamma. At maxGamma, rounding leaves
	// the constraint's basis orthogonal to about four digits.
	leastGamma, maxGamma = 2.0, 1e11
	// A new γ costs a factorisation, so it must differ by leastGammaChange. It grows
	// by at most maxGammaGrowth at a time, and only while γ(w − Gp) is within maxScaledResidual.
	leastGammaChange  = 10
	maxGammaGrowth    = 1e6
	maxScaledResidual = 1
	// The penalty ρ starts at initialRho, and at balancedRho after a change of γ. The limits
	// keep one poor epoch from driving it to where either half of the iterate is lost in rounding.
	initialRho     = 1.5
	balancedRho    = 4.0
	minRho, maxRho = 1e-7, 1e7
	maxRhoChange   = 10
	// stepsPerCheck spreads the cost of a check over many steps.
	stepsPerCheck = 24
	// maxBudget stands in for a larger or infinite budget, and keeps products finite.
	maxBudget = 1e100
	// signStartShare is the share of the most that the budget can remove, which
	// ‖w‖₁ must exceed for the signs of w to be good first multipliers.
	signStartShare = 0.9
)

// When to polish, and for how long.
const (
	firstPolish = 120 // steps; the wait doubles after each failure
	// A small Euclidean fit has only its weights' signs to settle.
	firstEuclideanPolish = 48
	// Where the budget binds in a large linear fit, Newton's method needs so many
	// systems that it pays to wait until latePolish for a vertex.
	latePolish = 2000
	// A polish takes up to polishRounds proximal steps, and up to baseSystems
	// linear systems plus systemsPerRank for each unit of min(rows, cols). Later
	// ones may take up to maxEffort times as many.
	polishRounds                = 12
	baseSystems, systemsPerRank = 40, 4
	maxEffort                   = 8
	// polishedGap is the share of ‖w‖ at which polishing has nothing left to add.
	// It matches the residual below which a design counts as exact.
	polishedGap = 1e-11
)

// The refinement on orthogonal factors.
const (
	// smallRank is the min(rows, cols) up to which it goes before Newton's method.
	smallRank = 64
	// huberWidth is the residual below which |r| is rounded to a parabola, so that no
	// vertex is degenerate. It costs at most a quarter of itself for each row.
	huberWidth = 1e-12
	// ridge is the share of a column's norm that is set on a diagonal of its own. It
	// stands well above rounding error, and its square well below huberWidth.
	ridge = 1e-13
	// changesPerVariable ends a refinement that rounding error keeps going.
	changesPerVariable = 10
)

// The proximal step size σ grows from round to round. A larger first one takes
// fewer rounds but many more systems on the worst fits; beyond the last, rounding
// swamps the systems.
const (
	firstSigma         = 1e2
	sigmaGrowth        = 30.0
	lastSigma          = 3e6
	lastEuclideanSigma = 1e5
)

// The line search accepts a slope between −flatSlope and maxSlopeLeft of the first
// one: it may stop well short of the maximum, but barely pass it.
const (
	flatSlope        = 0.01
	maxSlopeLeft     = 0.3
	lineSearchTrials = 40
)

const (
	// minRelativePivot is the share of its diagonal entry below which a Cholesky
	// pivot is rounding error.
	minRelativePivot = 1e-15
	// singularPivot only keeps an LU factorisation finite: a poor vertex is
	// rejected by its certificate.
	singularPivot = 1e-100
	// tieTol is the change in the objective that counts as rounding error.
	tieTol = 1e-13
	// normTol is how closely the least ‖p‖₁ is sought.
	normTol = 1e-7
	// stageGapFactor is how far the answer's gap may exceed that of the priced
	// stage before the price, not the accuracy, is taken for the cause.
	stageGapFactor = 4
)

// tiePrices are charged in turn for ‖p‖₁ to single out the least-norm optimum.
// A price below the fit's last slope changes nothing else, and polishedGap
// changes too little to count.
var tiePrices = []float64{1e-6, polishedGap, 0}
