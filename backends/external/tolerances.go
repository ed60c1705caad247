package external

import "time"

// How long a plugin may be silent if its Command sets no Timeout.
const (
	greetingTimeout = 10 * time.Second
	replyTimeout    = 30 * time.Second
)

// exitGrace is how long a plugin has to exit by itself once its stdin is closed.
const exitGrace = time.Second

// A line may hold lineBytes of text and bytesPerNumber for each number due. More
// is a runaway plugin, which must not fill the memory.
const (
	lineBytes      = 1 << 20
	bytesPerNumber = 64
)

// Keep-alive lines beyond this burst and rate come from a loop that does no work.
const (
	keepAliveBurst      = 1e4
	keepAlivesPerSecond = 1e3
)

// pieceBytes is how much of a request a plugin must read within each timeout.
const pieceBytes = 1 << 18

const (
	// rayTol is the share by which each coefficient may have to change for a ray to
	// be exact. Being relative to the terms alone, it holds in any units.
	rayTol = 1e-8

	// rayMargin is the share of its terms by which the sum that a ray proves must
	// pass zero, so that rounding cannot be the cause.
	rayMargin = 1e-12

	// auxiliaryTol is the accuracy asked of a program that is to yield a ray.
	auxiliaryTol = rayTol / 100
)

// noiseLevels are the shares of a ray's largest entry below which the others are
// taken for zero, in turn. An interior-point method leaves no exact zeros.
var noiseLevels = [...]float64{0, 1e-12, 1e-9, 1e-6}
