package conic

// Huge is the magnitude from which solvers take a number for infinity. Costs,
// coefficients and finite bounds must stay below it.
const Huge = 1e20

// unitRoundoff is the largest relative error of one rounded operation, and so the
// first margin by which a vector is scaled inside its ball.
const unitRoundoff = 0x1p-53

// Mending. A breach is a share of its row's size.
const (
	// It aims at mendedWithin, a few roundings. Where the limits leave so little room that
	// mendingSweeps do not get there, metWithin will do.
	mendedWithin, metWithin = 4 * unitRoundoff, 1e-12
	mendingSweeps           = 500
	// budgetMargin keeps rounding from leaving a norm above its budget.
	budgetMargin = 8 * unitRoundoff
)

// usualColumns fit in storage on the stack.
const usualColumns = 32

// strayGain is what a solver's own error leaves on a weight that neither the residual nor
// the norm sees. Only a fit that has no rows can have one, and its bound holds up to that.
const strayGain = 1e-8

// leastMobility lets a variable move that is zero, or so small that its square is.
const leastMobility = 1e-100
