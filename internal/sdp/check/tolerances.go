package check

const (
	// epsilon is twice the largest relative error of one operation.
	epsilon = 0x1p-52

	// kernelDefect bounds ‖VᵀV − I‖, and is checked.
	kernelDefect = 1e-9

	// imbalance is the largest entry of LV that passes, as a share of L's highest
	// eigenvalue times V's largest entry.
	imbalance = 1e-9

	// singularShare is the share of the highest eigenvalue below which rounding could
	// account for the lowest.
	singularShare = 1e-12

	// flatness is the singular value of some rows of V below which their nodes lie in
	// one hyperplane, to rounding.
	flatness = 1e-14

	// clearDistance is the distance from the span of V beyond which a vector no longer
	// than 1 lies outside it, whatever the rounding.
	clearDistance = 1e-7

	// cutBudget is the number of links that the search for a cut may visit: about a second.
	cutBudget = 3e8

	// A node is blamed if it moves blameShare as far, squared, as the one that moves most.
	// Blame that falls on more than blamedShare of the nodes tells nothing.
	blameShare  = 0.1
	blamedShare = 0.25
)
