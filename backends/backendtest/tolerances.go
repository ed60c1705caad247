package backendtest

const (
	// accuracy is the relative error allowed in an objective value: ten times
	// backends.DefaultTol, which bounds three errors that add up in it.
	accuracy = 1e-6

	// leastNormTol is the excess allowed in ‖p‖₁ under LeastNorm. The norm is a
	// second objective, which a solver holds less tightly.
	leastNormTol = 1e-3

	// batchTol is the one gap asked of a batch of fits of several sizes. It is below
	// the allowance of each.
	batchTol = 1e-8
)
