package supernodal

const (
	// leastPanelWork is the rows×columns² from which the dense kernels repay their calls.
	leastPanelWork = 600

	// pollEvery is the number of single rows between looks at the context. Each panel looks too.
	pollEvery = 64
)
