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
