package backends

// DefaultTol is the accuracy of a solver whose Options leave it open.
const DefaultTol = 1e-7

// loweredTol is the accuracy asked of programs whose entries are about 1. It
// leaves room for sums over many rows below a certificate's tolerance.
const loweredTol = 1e-9

// tiePrices are charged in turn for ‖p‖₁ to single out the least-norm optimum.
// A price below the fit's last slope changes nothing else; a larger price is
// better conditioned, so it goes first.
var tiePrices = [...]float64{1e-3, 1e-6, 0}

const (
	// tieGap is the duality gap within which a priced optimum counts as an optimum
	// of the fit itself. The solver's own error must fit into it.
	tieGap = 10 * loweredTol

	// roundingPerRow is the rounding error of one entry of a scaled fit's residual.
	roundingPerRow = 1e-14

	// maxUnscaledFactor is how much smaller than 1 a row's coefficients may be before
	// it is scaled up. Solvers' absolute tolerances loosen by that factor.
	maxUnscaledFactor = 16
)
