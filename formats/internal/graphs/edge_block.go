package graphs

import (
	"slices"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/nametable"
	"github.com/hdc/hdc/model"
)

// edgeBlock holds the parsed rows of one block.
type edgeBlock struct {
	links     []model.Link
	values    []float64
	twoWay    []bool
	directed  bool
	badWeight error // the first
	lags      []lagRow
	marked    []string // the names that begin a row with # or %

	// The ends of the links that have no numbers yet. Sorted lists repeat a name row
	// after row, so one that equals the name above it is not listed again.
	names      []string
	rows       []pendingLink
	above      [2]string
	placeAbove [2]int32
	recent     *recentNames
	nodes      *model.Names                  // nil if the names are still being gathered
	find       func(name string) (int, bool) // among nodes, in any spelling of a number
	numbers    []int32
}

type pendingLink struct {
	line int
	ends [2]int32 // places in edgeBlock.names
}

// ReadRows finds Flush by this interface.
var _ tables.DeferredParser = (*edgeBlock)(nil)

// Flush numbers the pending links, if the names are known.
func (b *edgeBlock) Flush(r *tables.Rows) error {
	if b.nodes == nil {
		return nil
	}
	b.numbers = vec.Resize(b.numbers, len(b.names))
	(*nametable.Table)(b.nodes).IndexAll(b.numbers, b.names)
	for i, number := range b.numbers {
		if number >= 0 {
			continue
		}
		if node, found := b.find(b.names[i]); found {
			b.numbers[i] = int32(node)
		}
	}
	names := b.names
	if unknown, line := b.link(); unknown >= 0 {
		r.Line = line
		return unknownNode(names[unknown], b.nodes)
	}
	return nil
}

// link turns the pending rows into links. It stops at a name that has no number,
// and gives its place and line; otherwise the place is −1.
func (b *edgeBlock) link() (unknown, line int) {
	rows, numbers := b.rows, b.numbers
	b.names, b.rows, b.above = b.names[:0], b.rows[:0], [2]string{}
	links := slices.Grow(b.links, len(rows)+len(rows)/8)
	unknown = -1
	for i := range rows {
		row := &rows[i]
		link := model.Link{Source: numbers[row.ends[0]], Target: numbers[row.ends[1]]}
		if link.Source < 0 {
			unknown, line = int(row.ends[0]), row.line
			break
		} else if link.Target < 0 {
			unknown, line = int(row.ends[1]), row.line
			break
		}
		links = append(links, link)
	}
	b.links = links
	return unknown, line
}
