// Package rounds runs the rounds of an iteration x ← Px + Bu, on a perfect network
// or over a faulty channel, and extrapolates the runs that it cannot finish.
package rounds

const (
	// Settled is the share of the starting error at which the sensors have settled.
	Settled = 1e-6

	// ModeratePeak is the growth of an error, on its way to settling, beyond
	// which speed is traded for calm: it amplifies noise, and takes more than a digit of float32.
	ModeratePeak = 20.0
)
