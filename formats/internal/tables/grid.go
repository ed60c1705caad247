package tables

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// A Grid is a run of plain rows, which is how programs write large tables. Each has the
// table's width and one line, and its cells are not empty and have only plain bytes. So
// there is nothing to trim, unquote, decode or skip, and the cells are found all at once.
type Grid struct {
	Rows      int
	FirstLine int

	text   []byte   // the rows, and at least gridMargin bytes more
	starts []uint32 // of each cell, and of the LF in a CRLF; last, the end of the rows
	stride int      // starts to a row
	stops  []uint64
}

// Cell points into the block.
func (g *Grid) Cell(row, column int) string {
	at := row*g.stride + column
	cell := g.text[g.starts[at] : g.starts[at+1]-1]
	return unsafe.String(unsafe.SliceData(cell), len(cell))
}

// Key is the first and the last eight bytes of a cell. With its length, that is all
// of a cell of up to KeyBytes.
type Key struct{ Head, Tail uint64 }

// KeyBytes is the size of a Key.
const KeyBytes = 16

// KeyOf takes a cell of a grid, beyond which it may read.
func KeyOf(cell string) Key {
	text := unsafe.Slice(unsafe.StringData(cell), len(cell)+8)
	if len(cell) > 8 {
		return Key{binary.LittleEndian.Uint64(text), binary.LittleEndian.Uint64(text[len(cell)-8:])}
	}
	return Key{Head: binary.LittleEndian.Uint64(text) << (-8 * len(cell) & 63)}
}

// load takes all but the last rows of a block, which may hold totals, and returns their
// length in bytes. That is 0 unless all of them are plain.
func (g *Grid) load(block []byte, line int, separator byte, width int) (length int) {
	filled := len(bytes.TrimRight(block, emptyRowBytes+endOfFile))
	length = bytes.LastIndexByte(block[:max(filled-gridMargin, 0)], '\n') + 1
	if length == 0 {
		return 0
	}
	ending := "\n"
	if bytes.HasSuffix(block[:length], []byte("\r\n")) {
		ending = "\r\n"
	}
	g.text, g.FirstLine, g.stride = block, line, width-1+len(ending)
	// The first row spares most blocks that are not plain a search of the whole.
	for _, end := range []int{bytes.IndexByte(block, '\n') + 1, length} {
		g.findStarts(end, separator)
		g.Rows = (len(g.starts) - 1) / g.stride
		if len(g.starts) != g.Rows*g.stride+1 || !g.isRegular(separator, width, ending) {
			return 0
		}
	}
	return length
}

// findStarts lists the places that follow a stop, up to end.
func (g *Grid) findStarts(end int, separator byte) {
	g.stops = vec.Resize(g.stops, (end+stopBytes-1)/stopBytes)
	findStops(g.stops, g.text[:len(g.stops)*stopBytes], separator)
	g.stops[len(g.stops)-1] &= ^uint64(0) >> (len(g.stops)*stopBytes - end)
	count := 0
	for _, stops := range g.stops {
		count += bits.OnesCount64(stops)
	}
	const burst = 4 // starts written between tests, of which the surplus is overwritten
	starts := slices.Grow(g.starts[:0], 1+count+burst)[:1+count+burst]
	starts[0], count = 0, 1
	for i, stops := range g.stops {
		first, next := uint32(i*stopBytes+1), count
		count += bits.OnesCount64(stops)
		for ; next < count; next += burst {
			to := (*[burst]uint32)(starts[next:])
			to[0], stops = first+uint32(bits.TrailingZeros64(stops)), stops&(stops-1)
			to[1], stops = first+uint32(bits.TrailingZeros64(stops)), stops&(stops-1)
			to[2], stops = first+uint32(bits.TrailingZeros64(stops)), stops&(stops-1)
			to[3], stops = first+uint32(bits.TrailingZeros64(stops)), stops&(stops-1)
		}
	}
	g.starts = starts[:count]
}

// isRegular reports whether the stops are the separators and endings of full rows.
func (g *Grid) isRegular(separator byte, width int, ending string) bool {
	text, starts, stride := g.text, g.starts, g.stride
	for column := range stride {
		want, isCell := separator, column < width
		if column >= width-1 {
			want = ending[column-(width-1)]
		}
		for at := column + 1; at < len(starts); at += stride {
			if stop := starts[at] - 1; text[stop] != want || (stop > starts[at-1]) != isCell {
				return false
			}
		}
	}
	return true
}
