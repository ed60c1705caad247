package formats

import (
	"context"
	"slices"
	"strings"
)

// widestEdgeList is KONECT's: two nodes, a weight and a time.
const widestEdgeList = 4

// readGraph tells an edge list from an adjacency table, and reads it.
func (t *table) readGraph(ctx context.Context, request graphRequest) (*graphFile, error) {
	t.dropTitles(t.isEdgeHeader)
	if t.Layout == EdgeList || t.Layout == "" && (t.Header != "" || t.clean && t.sample[0].cells[0] == "source") {
		return t.readEdges(ctx, request)
	}
	top := t.sample[0]
	_, _, ends := findEnds(top.cells, weakEnds)
	switch {
	case t.Header == WithoutHeader:
		return t.readAdjacency(ctx, false, false, request)
	case t.hasNamedAdjacency(), t.Header == WithHeader && t.namesItsRows():
		return t.readAdjacency(ctx, true, true, request)
	case ends && t.Layout == "":
		return t.readEdges(ctx, request)
	case t.hasHeadedAdjacency():
		return t.readAdjacency(ctx, true, false, request)
	case t.mayHaveNumberedMargins():
		return nil, t.errorf(top.line, "the first row and column may be the nodes' numbers or their links; settle it with --layout adjacency and --header yes or --header no")
	case t.hasRowNamesOnly():
		return nil, t.errorf(top.line, "this seems an adjacency table whose columns have no names; give it a header, or for an edge list give --layout edges")
	case t.Layout == Adjacency:
		headed := t.Header == WithHeader || !all(top.cells, isEntry)
		return t.readAdjacency(ctx, headed, headed && (top.cells[0] == "" || textColumn(t.sample[1:], 0)), request)
	}
	if bare, err := t.hasBareAdjacency(); err != nil {
		return nil, err
	} else if bare {
		return t.readAdjacency(ctx, false, false, request)
	}
	return t.readEdges(ctx, request)
}

// isEntry holds for what an adjacency matrix may hold.
func isEntry(cell string) bool {
	return cell == "" || looksNumeric(cell) || strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false")
}

func isZero(cell string) bool {
	v, err := parseEntry(numberStyle{}, cell)
	return err == nil && v == 0
}

func isBinary(cell string) bool {
	v, err := parseEntry(numberStyle{}, cell)
	return err == nil && (v == 0 || v == 1)
}

func isWhole(cell string) bool {
	v, err := parseEntry(numberStyle{}, cell)
	return err == nil && v == float64(int64(v))
}

// entries returns the cells of some rows, from a column on.
func entries(rows []sampleRow, from int) (cells []string) {
	for _, row := range rows {
		cells = append(cells, row.cells[min(from, filled(row.cells)):filled(row.cells)]...)
	}
	return cells
}

// mayHaveRows reports whether count may be the number of rows from the sample's first on.
func (t *table) mayHaveRows(count int) bool {
	return len(t.sample) == count || !t.complete && len(t.sample) < count
}

// namesItsRows holds if most rows start with a cell of the header.
func (t *table) namesItsRows() bool {
	header := t.header()
	return len(header) > 1 && most(column(t.sample[1:], 0), func(name string) bool { return slices.Contains(header[1:], name) })
}

// hasNamedAdjacency finds a header whose cells name the rows of numbers below it.
func (t *table) hasNamedAdjacency() bool {
	header, body := t.header(), t.sample[1:]
	holdsValues := allNumbers(header) || looksNumeric(t.sample[0].cells[0]) && !distinct(header)
	if len(header) < 3 || holdsValues || !t.namesItsRows() {
		return false
	}
	if len(header) == 3 { // as an edge list may be
		return len(body) == 2 && distinct(column(body, 0)) && all(entries(body, 1), isEntry)
	}
	return most(column(body, 1), isEntry)
}

// hasHeadedAdjacency finds a square of numbers under a row of names.
func (t *table) hasHeadedAdjacency() bool {
	header, body := t.header(), t.sample[1:]
	if len(header) < 3 || header[0] == "" || !t.mayHaveRows(1+len(header)) || !distinct(header) {
		return false
	}
	if cells := entries(body, 0); !all(cells, isEntry) || !slices.ContainsFunc(cells, isZero) {
		return false
	}
	if len(header) <= widestEdgeList {
		return hasZeroDiagonal(body) && !slices.ContainsFunc(header, isFraction) || all(header, isText) && all(entries(body, 0), isBinary)
	}
	return !allNumbers(header) || all(header, isInteger) && (t.complete || !t.namesItsRows())
}

// mayHaveNumberedMargins finds MATLAB's [0 ids; ids' A], which is a matrix too.
func (t *table) mayHaveNumberedMargins() bool {
	top := t.sample[0].full()
	if len(top) < widestEdgeList || !t.mayHaveRows(len(top)) || !allNumbers(top) {
		return false
	}
	return all(top[1:], isInteger) && distinct(top[1:]) && distinct(column(t.sample[1:], 0)) && t.namesItsRows()
}

func (t *table) hasRowNamesOnly() bool {
	nodes, names := filled(t.sample[0].cells)-1, column(t.sample, 0)
	return nodes > 2 && t.mayHaveRows(nodes) && !slices.ContainsFunc(names, isEntry) && distinct(names) && all(entries(t.sample, 1), isEntry)
}

// hasBareAdjacency tells a square of numbers from an edge list with further columns.
func (t *table) hasBareAdjacency() (bool, error) {
	top, cells := t.sample[0], entries(t.sample, 0)
	width, _ := t.usual(filled)
	if width > widestEdgeList { // with a bad cell too, which reading reports
		return most(top.full(), isEntry) && most(column(t.sample, 0), isEntry), nil
	}
	if width > 2 && all(cells, isBinary) {
		return true, nil
	}
	if width < 2 || len(t.sample) != width || len(cells) != width*width || !all(cells, isEntry) {
		return false, nil
	}
	zeroDiagonal, symmetric := hasZeroDiagonal(t.sample), isSymmetric(t.sample)
	switch {
	case zeroDiagonal && symmetric:
		return true, nil
	case width == 2:
		return false, nil
	case !all(column(t.sample, 0), isWhole) || !all(column(t.sample, 1), isWhole):
		return true, nil
	case zeroDiagonal || symmetric || width == widestEdgeList:
		return false, t.errorf(top.line, "these %d×%d numbers may be an adjacency matrix or an edge list; "+
			"settle it with --layout adjacency or --layout edges", width, width)
	}
	return false, nil
}

func hasZeroDiagonal(rows []sampleRow) bool {
	for i, row := range rows {
		if i < len(row.cells) && !isZero(row.cells[i]) {
			return false
		}
	}
	return true
}

func isSymmetric(rows []sampleRow) bool {
	for i, row := range rows {
		if !slices.Equal(row.full(), column(rows, i)) {
			return false
		}
	}
	return true
}
