package harmonic

// A row of n entries counts as solved once its residual, over its diagonal, is at
// most (n + extraRoundings)·roundoff·max|x|, which is the error of computing it.
const (
	// roundoff is the spacing of floats at 1.
	roundoff = 0x1p-52
	// extraRoundings allows for the diagonal, the right-hand side and x itself.
	extraRoundings = 4
)

// Weights of both signs.
const (
	// A row is not divided by a degree below leastDegree of Σⱼ|wᵢⱼ|.
	leastDegree = 1e-8
	// Equations that magnify a disturbance by more than largestGain count as singular: package
	// sparse accepts a backward error of 1e-12, which could hide the difference.
	largestGain = 1e11
)
