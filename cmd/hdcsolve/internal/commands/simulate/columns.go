package simulate

import (
	"context"
	"errors"
	"os"
	"strconv"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
)

// columnsByStates numbers the columns of weights that have no names as the files of
// states number their nodes: from 1, or from 0. A target names the columns itself.
func (s *simulateFlags) columnsByStates(ctx context.Context, c *terminal.Console) flags.ColumnNamer {
	if s.target != "" {
		return nil
	}
	return func(anchors, nodes int) ([]string, error) {
		state := peekStates(ctx, s.state, c.Sheets.For("state", c.Reading(s.threads)))
		initial := peekStates(ctx, s.initial, c.Sheets.For("initial", c.Reading(s.threads)))
		if state == nil && initial == nil {
			return nil, nil
		}
		for _, first := range []int{1, 0} {
			if hasNumbers(state, first, first+anchors) && hasNumbers(initial, first+anchors, first+nodes) {
				return numbers(first, nodes), nil
			}
		}
		return nil, errors.New("the matrix has no names, and the states are not those of nodes numbered in its order; name its columns with --nodes or --target")
	}
}

func numbers(first, count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = strconv.Itoa(first + i)
	}
	return names
}

// peekStates returns nil for a file that has no names or cannot be read twice. A fault
// in it is reported when it is read for good.
func peekStates(ctx context.Context, path string, opts formats.Options) *formats.Table {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.Mode().IsRegular() {
		return nil
	}
	opts.Warn, opts.OnColumns = nil, nil
	table, err := formats.ReadStates(ctx, path, opts)
	if err != nil || table.Nameless {
		return nil
	}
	return table
}

// hasNumbers also holds where there is no table to contradict it.
func hasNumbers(table *formats.Table, from, to int) bool {
	for number := from; table != nil && number < to; number++ {
		if _, found := table.Names.Index(strconv.Itoa(number)); !found {
			return false
		}
	}
	return true
}
