package simulate

import (
	"context"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// readStates returns the states of a range of nodes, and the names of their columns.
// Rows without names go in the order of [B | P]: anchors as the target has them, and
// sensors by number, or else as the target has them.
func (s *simulateFlags) readStates(ctx context.Context, c *terminal.Console, path string, opts formats.Options, n *model.Network, from, to int) (*mat.Dense, []string, error) {
	table, err := formats.ReadStates(ctx, path, opts)
	if err != nil {
		return nil, nil, err
	}
	ofAnchors := to <= n.Anchors()
	goesByOrder := table.Nameless && table.Names.Len() == to-from
	if goesByOrder && s.target != "" && (ofAnchors || !areNumbered(n, from, to)) {
		return table.Values, table.Columns, nil
	}
	rows, err := table.Select(n, from, to)
	if err == nil && goesByOrder && ofAnchors && to-from > 1 {
		c.Warn(path + " has no names, so its rows went to the anchors in numeric order; with --target they go in the target's")
	}
	return rows, table.Columns, err
}

func areNumbered(n *model.Network, from, to int) bool {
	for node := from; node < to; node++ {
		if _, err := strconv.ParseFloat(n.Name(node), 64); err != nil {
			return false
		}
	}
	return true
}
