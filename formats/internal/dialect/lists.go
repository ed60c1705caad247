package dialect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
)

// leastSorted rows that all list their neighbours in order are no chance.
const leastSorted = 6

// onList makes a rule of one for an adjacency list, which sees no comments.
func onList(judge func(t *tables.Table, rows []tables.SampleRow) verdict) func(*tables.Table, Request) verdict {
	return func(t *tables.Table, request Request) verdict {
		rows := withoutComments(t.Sample)
		if request.Wanted == WeightsRequired || rows[0].Marked || t.Layout == "" && (t.Header != "" || t.Canonical) {
			return verdict{}
		}
		return judge(t, rows)
	}
}

func isMultiline(t *tables.Table, rows []tables.SampleRow) verdict {
	return sureIf(t.Layout == input.MultilineAdjacencyList || t.Layout == "" && isMultilineList(rows, t.Complete))
}

func isPlainList(t *tables.Table, rows []tables.SampleRow) verdict {
	width := len(rows[0].Full())
	switch {
	case t.Layout != "":
		return sureIf(t.Layout == input.AdjacencyList)
	case hasNetworkXBanner(t), hasColons(rows):
		return sureIf(true)
	case !mayBeList(rows, t.Complete):
		return verdict{}
	case isRagged(rows, t.Complete):
		return sureIf(true)
	case !t.Complete || width < 3 || len(rows) < width:
		return verdict{}
	case isMutual(rows), width > widestEdgeList, len(rows) >= leastSorted && width > 3 && isSorted(rows), tables.TextColumn(rows, 0):
		return doubtful("this was taken for an adjacency list, a node and its neighbours in each row; %v reads one link a row", hint.EdgeList)
	}
	return ambiguous("each node has one row, and every cell is a node, so this may be an adjacency list; settle it with %v, %v or %v",
		hint.AdjacencyList, hint.EdgeList, hint.GraphColumns)
}

// hasNetworkXBanner finds the time that write_adjlist puts in its second line.
func hasNetworkXBanner(t *tables.Table) bool {
	return slices.ContainsFunc(t.Comments, func(comment string) bool { return strings.HasPrefix(comment, "# GMT ") })
}

// hasColons finds rows such as "a: b c".
func hasColons(rows []tables.SampleRow) bool {
	return tables.All(tables.Column(rows, 0), func(cell string) bool { return len(cell) > 1 && strings.HasSuffix(cell, ":") }) &&
		!slices.ContainsFunc(entries(rows, 1), func(cell string) bool { return strings.HasSuffix(cell, ":") })
}

// isMultilineList holds if each count is followed by as many neighbours.
func isMultilineList(rows []tables.SampleRow, complete bool) bool {
	due, neighbours, attributes := 0, 0, false
	for _, row := range rows {
		cells := row.Full()
		count, isCount := NeighbourCount(cells)
		switch {
		case due == 0 && isCount:
			due = count
		case due > 0 && IsNeighbourRow(cells):
			due, neighbours, attributes = due-1, neighbours+1, attributes || len(cells) == 2
		default:
			return false
		}
	}
	// Without attributes, "0 1" and "1" are a plain list too, in which no node has two rows.
	return attributes || neighbours > 0 && (due == 0 || !complete) && !tables.Distinct(tables.Column(rows, 0))
}

// mayBeList holds if each node has one row, in which no name is repeated.
func mayBeList(rows []tables.SampleRow, complete bool) bool {
	owners := tables.Column(rows, 0)
	if !tables.Distinct(owners) || slices.Contains(owners, "") {
		return false
	}
	isNeighbour := func(cell string) bool { return cell != "" && (!complete || slices.Contains(owners, cell)) }
	ragged := isRagged(rows, complete) // loops and parallel links are then no sign of anything else
	return !slices.ContainsFunc(rows, func(row tables.SampleRow) bool {
		return !tables.All(row.Full(), isNeighbour) || !ragged && !tables.Distinct(row.Full())
	})
}

// isRagged holds if the rows differ in length. Where their names cannot be checked, more
// must differ than a title or a slip explains.
func isRagged(rows []tables.SampleRow, complete bool) bool {
	if complete {
		titles := max(slices.IndexFunc(rows, func(row tables.SampleRow) bool { return len(row.Full()) > 1 }), 0)
		return countOddRows(rows[titles:]) > 0 && !isAdjacencyTable(rows)
	}
	return countOddRows(rows[len(rows)/2:]) > 1 && !slices.ContainsFunc(entries(rows, 1), tables.IsFraction)
}

// countOddRows counts those whose length is not the usual one, with or without their empty cells.
func countOddRows(rows []tables.SampleRow) int {
	sample := tables.Table{Sample: rows}
	_, usual := sample.ModeOf(func(cells []string) int { return len(cells) })
	_, usualFilled := sample.ModeOf(tables.Filled)
	return len(rows) - max(usual, usualFilled)
}

// isAdjacencyTable finds R's square of numbers, whose header lacks the corner.
func isAdjacencyTable(rows []tables.SampleRow) bool {
	return len(rows) > 2 && !slices.ContainsFunc(rows[1:], func(row tables.SampleRow) bool { return len(row.Cells) != len(rows[0].Cells)+1 }) && len(rows) == len(rows[0].Cells)+1
}

// isMutual holds if every neighbour lists the node in turn.
func isMutual(rows []tables.SampleRow) bool {
	neighbours := map[string][]string{}
	for _, row := range rows {
		neighbours[row.Cells[0]] = row.Full()[1:]
	}
	return !slices.ContainsFunc(rows, func(row tables.SampleRow) bool {
		return !tables.All(row.Full()[1:], func(other string) bool { return slices.Contains(neighbours[other], row.Cells[0]) })
	})
}

func isSorted(rows []tables.SampleRow) bool {
	byNumber := func(a, b string) int {
		x, _ := strconv.Atoi(a)
		y, _ := strconv.Atoi(b)
		return x - y
	}
	return !slices.ContainsFunc(rows, func(row tables.SampleRow) bool { return !slices.IsSortedFunc(row.Full()[1:], byNumber) })
}

// NeighbourCount reads the row that begins a node's entry in a multiline list.
func NeighbourCount(cells []string) (int, bool) {
	if len(cells) != 2 {
		return 0, false
	}
	count, err := strconv.Atoi(cells[1])
	return count, err == nil && count >= 0
}

// IsNeighbourRow holds for the rows that follow it.
func IsNeighbourRow(cells []string) bool {
	return len(cells) == 1 || len(cells) == 2 && IsAttributes(cells[1])
}
