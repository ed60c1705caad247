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

// typicalShare is the least share of the worst case's rounds that a run from random errors takes.
const typicalShare = 0.5

const (
	// A link that delivers goodDelivery of its messages is worth a weight.
	goodDelivery = 0.5
	// oldestAge stands for the age of a link that delivers nothing.
	oldestAge = 1e6
)

// mostRounds is the most that can be run. An estimate of more, with no proof, may hide a divergence.
const mostRounds = 1e6

// largeWeight is the magnitude beyond which float32 leaves a residual above 1e-5.
const largeWeight = 100
