package conic

// Huge is the magnitude from which solvers take a number for infinity. Costs,
// coefficients and finite bounds must stay below it.
const Huge = 1e20

// unitRoundoff is the largest relative error of one rounded operation, and so the
// first margin by which a vector is scaled inside its ball.
const unitRoundoff = 0x1p-53
