package programs

// flushBytes of text are gathered for one write.
const flushBytes = 1 << 16

const (
	// commentBytes is the longest comment: CBF allows 509 characters, and some MPS readers 255.
	commentBytes = 250
	// legendNameBytes of a name fit one comment, at four characters for an escaped byte.
	legendNameBytes = 52
)
