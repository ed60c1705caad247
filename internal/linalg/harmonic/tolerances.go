package harmonic

// A row of n entries counts as solved once its residual, over its diagonal, is at
// most (n + extraRoundings)·roundoff·max|x|, which is the error of computing it.
const (
	// roundoff is the spacing of floats at 1.
	roundoff = 0x1p-52
	// extraRoundings allows for the diagonal, the right-hand side and x itself.
	extraRoundings = 4
)
