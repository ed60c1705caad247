package matrices

// A sparse file may stand for a dense matrix of spareEntries, or of sparsest
// times the entries that it holds.
const (
	spareEntries = 1 << 22
	sparsest     = 1000
)

// marketNameBytes of a name go on one line. That may have 1024 characters, and
// an escaped byte takes up to four.
const marketNameBytes = 240

// The memory for a number in a dense matrix, and in a sparse one.
const (
	numberBytes = 8
	entryBytes  = 16
)

// runeBytes hold a character of one of NumPy's strings.
const runeBytes = 4

// npyHeaderBytes bounds the description of an array. NumPy's own limit is 10,000.
const npyHeaderBytes = 1 << 18
