package tables

import "github.com/hdc/hdc/formats/internal/input"

// mostTitles is how many rows above a header may be titles.
const mostTitles = 20

// A Forecast is for the whole file, and growthMargin more. Since a
// file's size is only a claim, it is at most mostGrowth times the values seen.
const (
	growthMargin = 1.05
	mostGrowth   = 32
)

// cellBytes is room for a cell that is written: a float64 takes at most 24.
const cellBytes = 32

// NodesPerChunk makes a parallel scan of the nodes worth its goroutines.
const NodesPerChunk = 1 << 11

// maxWorkers bounds the blocks in memory. More would only wait on the serial stages.
const maxWorkers = 32

// maxCells bounds the memory for a row, in which a cell of one byte takes sixteen.
const maxCells = 2 * input.MaxColumns

// A table's dialect and header are told from its first sampleRows rows, or as
// many as fit in a block, but at least leastSample.
const (
	sampleRows  = 200
	leastSample = 8
)

// rowBlockBytes is about how much is parsed at a time: little enough to stay in a core's
// own cache, with all that is made of it.
const rowBlockBytes = 1 << 16

// gridMargin is how far beyond a grid's rows its text may be read.
const gridMargin = stopBytes

// blockCells is about how many cells are formatted for one write.
const blockCells = 1 << 12

// blocksPerWorker lets a worker run ahead of one that is held up. Waking it would take longer than a block does.
const blocksPerWorker = 8
