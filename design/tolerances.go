package design

// Errors, as shares of the target's size.
const (
	// exactTol is the error up to which a result is called exact: front's default tolerance.
	exactTol = 1e-6
	// fitTol is the error up to which a start counts as fitting the aim, so that only
	// moves which keep its limit are tried.
	fitTol = 1e-8
	// sameError is the factor within which errors are about the same. With no goal,
	// that much is given up for fewer rounds.
	sameError = 1.1
)

// foreseeablePeak is the growth of an error beyond which a forecast that it will fall is not believed.
const foreseeablePeak = 1e3

// sumTol is how far from 1 rounding may take the sum of a sensor's weights.
const sumTol = 1e-9

// largeWeight is the magnitude beyond which float32 leaves a residual above 1e-5.
const largeWeight = 100
