package cholesky

const (
	// leastPanelWork is the rows×columns² from which the dense kernels repay their calls.
	leastPanelWork = 600

	// pollEvery is the number of single rows between looks at the context. Each panel looks too.
	pollEvery = 64

	// clearedAtOnce bounds the entries between such looks, since the first touch of
	// a large factor's pages can take seconds.
	clearedAtOnce = 1 << 20
)
