package dialect

import (
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
)

// widestEdgeList is KONECT's: two nodes, a weight and a time.
const widestEdgeList = 4

func isSaidToListEdges(t *tables.Table) bool {
	return t.GraphColumns != input.GraphColumns{} || t.Layout == input.EdgeList || t.Layout == input.CountedEdgeList ||
		t.Layout == "" && (t.Header != "" || isSureEdgeList(t))
}

func namesEnds(t *tables.Table) bool {
	_, _, found := tables.FindEndpoints(t.Sample[0].Cells, tables.CertainEndpoints)
	return found && t.Layout == ""
}

// isSaidToBeHeaded holds for a table that the options call a matrix, if it has a header.
func isSaidToBeHeaded(t *tables.Table) bool {
	return t.Layout != "" && (t.Header == input.WithHeader || !tables.All(t.Sample[0].Cells, isEntry))
}

func lacksHalfItsNames(t *tables.Table, _ Request) verdict {
	switch {
	case mayHaveNumberedMargins(t):
		return ambiguous("the first row and column may be the nodes' numbers or their links; settle it with %v and %v or %v",
			hint.Adjacency, hint.WithHeader, hint.WithoutHeader)
	case hasRowNamesOnly(t):
		return ambiguous("this seems an adjacency table whose columns have no names; give it a header, or for an edge list %v", hint.Set(hint.EdgeList))
	}
	return verdict{}
}

// isSureEdgeList knows our own header, and the branch tables of power grids.
func isSureEdgeList(t *tables.Table) bool {
	top := t.Sample[0].Cells
	return t.Canonical && top[0] == "source" || isBranchHeader(top) || branchHeaderInComment(t, tables.Filled(top)) != nil || isMATPOWERBranch(t.Sample)
}

// isEntry holds for what an adjacency matrix may hold.
func isEntry(cell string) bool {
	return cell == "" || tables.LooksNumeric(cell) || strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false")
}

func isZero(cell string) bool {
	v, err := ParseEntry(tables.NumberStyle{}, cell)
	return err == nil && v == 0
}

func isBinary(cell string) bool {
	v, err := ParseEntry(tables.NumberStyle{}, cell)
	return err == nil && (v == 0 || v == 1)
}

func isWhole(cell string) bool {
	v, err := ParseEntry(tables.NumberStyle{}, cell)
	return err == nil && v == float64(int64(v))
}

// entries returns the cells of some rows, from a column on.
func entries(rows []tables.SampleRow, from int) (cells []string) {
	for _, row := range rows {
		cells = append(cells, row.Cells[min(from, tables.Filled(row.Cells)):tables.Filled(row.Cells)]...)
	}
	return cells
}

// mayHaveRows reports whether count may be the number of rows from the sample's first on.
func mayHaveRows(t *tables.Table, count int) bool {
	return len(t.Sample) == count || !t.Complete && len(t.Sample) < count
}

// namesItsRows holds if most rows start with a cell of the header.
func namesItsRows(t *tables.Table) bool {
	header := t.HeaderRow()
	return len(header) > 1 && tables.Most(tables.Column(t.Sample[1:], 0), func(name string) bool { return slices.Contains(header[1:], name) })
}

// hasNamedAdjacency finds a header whose cells name the rows of numbers below it.
func hasNamedAdjacency(t *tables.Table) bool {
	header, body := t.HeaderRow(), t.Sample[1:]
	holdsValues := tables.AllNumbers(header) || tables.LooksNumeric(t.Sample[0].Cells[0]) && !tables.Distinct(header)
	if len(header) < 3 || holdsValues || !namesItsRows(t) {
		return false
	}
	if len(header) == 3 { // as an edge list may be
		return len(body) == 2 && tables.Distinct(tables.Column(body, 0)) && tables.All(entries(body, 1), isEntry)
	}
	return tables.Most(tables.Column(body, 1), isEntry)
}

// hasHeadedAdjacency finds a square of numbers under a row of names.
func hasHeadedAdjacency(t *tables.Table) bool {
	header, body := t.HeaderRow(), t.Sample[1:]
	if len(header) < 3 || header[0] == "" || !mayHaveRows(t, 1+len(header)) || !tables.Distinct(header) {
		return false
	}
	if cells := entries(body, 0); !tables.All(cells, isEntry) || !slices.ContainsFunc(cells, isZero) {
		return false
	}
	if len(header) <= widestEdgeList {
		return hasZeroDiagonal(body) && !slices.ContainsFunc(header, tables.IsFraction) || tables.All(header, tables.IsText) && tables.All(entries(body, 0), isBinary)
	}
	return !tables.AllNumbers(header) || tables.All(header, tables.IsInteger) && (t.Complete || !namesItsRows(t))
}

// mayHaveNumberedMargins finds MATLAB's [0 ids; ids' A], which is a matrix too.
func mayHaveNumberedMargins(t *tables.Table) bool {
	top := t.Sample[0].Full()
	if len(top) < widestEdgeList || !mayHaveRows(t, len(top)) || !tables.AllNumbers(top) {
		return false
	}
	return tables.All(top[1:], tables.IsInteger) && tables.Distinct(top[1:]) && tables.Distinct(tables.Column(t.Sample[1:], 0)) && namesItsRows(t)
}

func hasRowNamesOnly(t *tables.Table) bool {
	nodes, names := tables.Filled(t.Sample[0].Cells)-1, tables.Column(t.Sample, 0)
	isIndexed := tables.CountsUp(names) && !slices.ContainsFunc(tables.Indexes(len(names)), func(i int) bool { return !isZero(tables.Column(t.Sample[i:i+1], i+1)[0]) })
	return nodes > 2 && mayHaveRows(t, nodes) && (isIndexed && t.Layout == "" || !slices.ContainsFunc(names, isEntry)) && tables.Distinct(names) && tables.All(entries(t.Sample, 1), isEntry)
}

// hasBareAdjacency tells a square of numbers from an edge list with further columns.
func hasBareAdjacency(t *tables.Table, _ Request) verdict {
	top, cells := t.Sample[0], entries(t.Sample, 0)
	width, _ := t.ModeOf(tables.Filled)
	if width > widestEdgeList { // with a bad cell too, which reading reports
		return sureIf(tables.Most(top.Full(), isEntry) && tables.Most(tables.Column(t.Sample, 0), isEntry))
	}
	if width > 2 && tables.All(cells, isBinary) {
		return sureIf(true)
	}
	if width < 2 || len(t.Sample) != width || len(cells) != width*width || !tables.All(cells, isEntry) {
		return verdict{}
	}
	zeroDiagonal, symmetric := hasZeroDiagonal(t.Sample), isSymmetric(t.Sample)
	switch {
	case zeroDiagonal && symmetric:
		return sureIf(true)
	case width == 2:
		return verdict{}
	case !tables.All(tables.Column(t.Sample, 0), isWhole) || !tables.All(tables.Column(t.Sample, 1), isWhole):
		return sureIf(true)
	case zeroDiagonal || symmetric || width == widestEdgeList:
		return ambiguous("these %d×%d numbers may be an adjacency matrix or an edge list; settle it with %v or %v", width, width, hint.Adjacency, hint.EdgeList)
	}
	return verdict{}
}

func hasZeroDiagonal(rows []tables.SampleRow) bool {
	for i, row := range rows {
		if i < len(row.Cells) && !isZero(row.Cells[i]) {
			return false
		}
	}
	return true
}

func isSymmetric(rows []tables.SampleRow) bool {
	for i, row := range rows {
		if !slices.Equal(row.Full(), tables.Column(rows, i)) {
			return false
		}
	}
	return true
}

// ParseEntry also takes the logical values of R, pandas and Excel.
func ParseEntry(numbers tables.NumberStyle, cell string) (float64, error) {
	switch {
	case cell == "", strings.EqualFold(cell, "false"):
		return 0, nil
	case strings.EqualFold(cell, "true"):
		return 1, nil
	}
	return numbers.Parse(cell)
}
