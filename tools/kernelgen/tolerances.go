package main

// These must equal their namesakes in backends/simplex/tolerances.go, which gives
// the reasons, so that the kernels and their Go twins give the same bits.
const (
	slack          = 0x1p-46
	leastSpend     = 0x1p-500
	recomputeBelow = 0x1p-24
	flushBelow     = 0x1p-200
)
