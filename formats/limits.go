package formats

// The most that a file may hold or claim.
const (
	maxNodes   = 500_000_000
	maxColumns = 100_000 // anchors, or dimensions of a state
)

// spareNodes is how many nodes a matrix may claim beyond those that its entries
// can name. Each costs memory, but no byte of the file.
const spareNodes = 1 << 20

// A sparse file may stand for a dense matrix of spareEntries, or of sparsest
// times the entries that it holds.
const (
	spareEntries = 1 << 22
	sparsest     = 1000
)
