package graphs

import (
	"slices"

	"github.com/hdc/hdc/formats/internal/tables"
)

// hasPlainColumns reports whether a link is no more than its ends and its weight.
func (e *edgeReader) hasPlainColumns() bool {
	return max(e.Status, e.Arrow, e.Lag, e.Kind, e.Branch.Reactance) < 0
}

// parseGrid does for plain rows what parse does. It declines them if a weight is no number.
func (e *edgeReader) parseGrid(b *edgeBlock, g *tables.Grid) bool {
	for row := 0; row < g.Rows && e.Weight >= 0; row++ {
		weight, err := e.Numbers.Parse(g.Cell(row, e.Weight))
		if err != nil {
			b.values = b.values[:0]
			return false
		}
		b.values = append(b.values, weight)
	}
	b.nodes, b.find = e.Nodes, e.find
	if b.recent == nil {
		b.recent = new(recentNames)
	}
	clear(b.recent[:])
	rows := slices.Grow(b.rows, g.Rows+g.Rows/8)[:g.Rows]
	for row := range rows {
		rows[row].line = g.FirstLine + row
		for end, column := range [2]int{e.From, e.To} {
			name := g.Cell(row, column)
			key := tables.KeyOf(name)
			seen := b.recent.slot(key)
			if seen.key != key || int(seen.length) != len(name) || len(name) > tables.KeyBytes && b.names[seen.place] != name {
				*seen = recentName{key, int32(len(name)), int32(len(b.names))}
				b.names = append(b.names, name)
			}
			rows[row].ends[end] = seen.place
		}
	}
	b.rows = rows
	return true
}

// recentNames is a direct-mapped cache of the names of a block. Links that are listed
// together tend to share their nodes, which then need only one look among all names.
type recentNames [1 << recentBits]recentName

const recentBits = 10 // for the nearest cache

type recentName struct {
	key    tables.Key
	length int32
	place  int32 // in edgeBlock.names
}

func (r *recentNames) slot(key tables.Key) *recentName {
	folded := key.Head ^ key.Tail*goldenRatio
	return &r[(folded^folded>>32)*goldenRatio>>(64-recentBits)]
}
