package inertia

const (
	epsilon = 0x1p-52

	// resolution is the relative width at which bisection stops. Without pivoting, a shift
	// within δ of an eigenvalue can cost ε/δ in accuracy, so finer steps would prove nothing.
	resolution = 2e-8

	// leastEigenvalue, relative to the highest, is where rounding starts to blur the line
	// between the kernel and the rest.
	leastEigenvalue = 1e-13

	// mostImbalance is the largest ‖LV‖/‖L‖ that passes for equilibrium.
	mostImbalance = 1e-10

	// boundRounding is taken off a bound, for the rounding of its inverses and sums.
	boundRounding = 1e-7
)
