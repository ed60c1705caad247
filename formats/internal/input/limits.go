package input

// The most that a file may hold or claim.
const (
	MaxNodes   = 500_000_000
	MaxColumns = 100_000 // anchors, or dimensions of a state
)

// SpareNodes is how many nodes a file may claim beyond those that its entries
// can name. Each costs memory, but no byte of the file.
const SpareNodes = 1 << 20

// MaxRowBytes refuses an endless line before it fills memory.
const MaxRowBytes = 16 << 20

// BlockBytes is how much is read ahead at a time, and so what a format is told by.
const BlockBytes = 1 << 18

// streamReadBytes bounds one read from a stream. A pipe holds no more.
const streamReadBytes = 1 << 16

// encodingProbeBytes are searched for the zero bytes of UTF-16 that has no mark.
const encodingProbeBytes = 256

// utf8ProbeBytes tell UTF-8 from another encoding. They fit in a transform.Reader's buffer.
const utf8ProbeBytes = 4000
