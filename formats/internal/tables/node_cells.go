package tables

import (
	"slices"

	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// NodeCells writes the names of a network's nodes as cells. A name is written many
// times, so it keeps the cells that are short, in a form that is copied at one stroke.
type NodeCells struct {
	network *model.Network
	cells   []shortCell
}

// shortCell has a cell's text, and in its last byte the length. For a longer cell that is
// 0, and the first byte tells whether the cell is just the name.
type shortCell [16]byte

const (
	lengthAt = len(shortCell{}) - 1
	verbatim = 1
)

// NewNodeCells prepares the cells of all nodes.
func NewNodeCells(network *model.Network, threads int) *NodeCells {
	c := &NodeCells{network, memory.Make[shortCell](network.Anchors() + network.Sensors())}
	parallel.For(threads, len(c.cells), NodesPerChunk, func(_, lo, hi int) {
		var text []byte
		for node := lo; node < hi; node++ {
			name := network.Name(node)
			text = AppendName(text[:0], name)
			if len(text) <= lengthAt {
				c.cells[node][lengthAt] = byte(copy(c.cells[node][:], text))
			} else if len(text) == len(name) {
				c.cells[node][0] = verbatim
			}
		}
	})
	return c
}

// Append appends a node's cell. It may overwrite out's spare capacity beyond that.
func (c *NodeCells) Append(out []byte, node int) []byte {
	cell := &c.cells[node]
	switch {
	case cell[lengthAt] > 0:
		out = slices.Grow(out, len(cell))
		*(*shortCell)(out[len(out) : len(out)+len(cell)]) = *cell
		return out[:len(out)+int(cell[lengthAt])]
	case cell[0] == verbatim:
		return append(out, c.network.Name(node)...)
	}
	return AppendName(out, c.network.Name(node))
}
