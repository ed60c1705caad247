// Package rounds runs the rounds of an iteration x ← Px + Bu, on a perfect network
// or over a faulty channel, and extrapolates the runs that it cannot finish.
package rounds

const (
	// Settled is the share of the starting error at which the sensors have settled.
	Settled = 1e-6

	// ModeratePeak is the growth of an error, on its way to settling, that draws
	// no remark.
	ModeratePeak = 20.0
)
