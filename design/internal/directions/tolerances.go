package directions

const (
	// A direction keeps the limit if a unit step along it leaves a residual below
	// nullTol, for values of size 1. Times the gain of a tuned network, some
	// thousands at most, that is still far below the 1e-6 that counts as exact.
	nullTol = 1e-11

	// A sensor's own row is added to its directions if more than ownShare of it lies
	// outside them. Scaling a smaller remainder up would scale up its residual too.
	ownShare = 0.01
)

// leastMoment, as a share of the largest, stands for the moment of an axis that too few slopes have shown.
const leastMoment = 1e-4
