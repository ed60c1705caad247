package tables

import (
	"slices"
	"strconv"
)

// SampleRow is one of the first rows, from which the layout is told.
type SampleRow struct {
	Cells      []string
	Line, next int  // where it and the next row start
	quoted     bool // whether it starts with a quote
	Marked     bool // whether it starts with # or %
}

// Full is the row without the empty cells at its end.
func (r SampleRow) Full() []string { return r.Cells[:Filled(r.Cells)] }

// ModeOf returns the most common measure of the sample's rows, and how common it
// is. Of equals it takes the earliest that is above 1.
func (t *Table) ModeOf(measure func(cells []string) int) (value, count int) {
	counts := map[int]int{}
	for _, row := range t.Sample {
		counts[measure(row.Cells)]++
	}
	for _, row := range t.Sample {
		if v := measure(row.Cells); counts[v] > count || counts[v] == count && value <= 1 {
			value, count = v, counts[v]
		}
	}
	return value, count
}

func (t *Table) rowsWhere(holds func(cells []string) bool) (count int) {
	for _, row := range t.Sample {
		if holds(row.Cells) {
			count++
		}
	}
	return count
}

func AllNumbers(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !LooksNumeric(cell) })
}

// Count is the number of the sample's rows that hold a cell.
func (t *Table) Count(cell string) int {
	return t.rowsWhere(func(cells []string) bool { return slices.Contains(cells, cell) })
}

func (t *Table) everyRow(holds func(cells []string) bool) bool {
	return t.rowsWhere(holds) == len(t.Sample)
}

// Column returns a cell for each row, which is empty where the row is too short.
func Column(rows []SampleRow, at int) []string {
	cells := make([]string, len(rows))
	for i, row := range rows {
		if at < len(row.Cells) {
			cells[i] = row.Cells[at]
		}
	}
	return cells
}

func countCells(cells []string, holds func(string) bool) (count int) {
	for _, cell := range cells {
		if holds(cell) {
			count++
		}
	}
	return count
}

func All(cells []string, holds func(string) bool) bool { return countCells(cells, holds) == len(cells) }

func Most(cells []string, holds func(string) bool) bool {
	return 2*countCells(cells, holds) > len(cells)
}

func NumericColumn(rows []SampleRow, at int) bool { return Most(Column(rows, at), LooksNumeric) }

func TextColumn(rows []SampleRow, at int) bool { return Most(Column(rows, at), IsText) }

func isFilled(cell string) bool { return cell != "" }

func IsText(cell string) bool { return cell != "" && !LooksNumeric(cell) }

// IsFraction finds a number that is more likely a value than a name.
func IsFraction(cell string) bool {
	return LooksNumeric(cell) && slices.ContainsFunc([]byte(cell), func(b byte) bool { return b == '.' || b == ',' })
}

func Distinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// CountsUp finds 0, 1, 2, … or 1, 2, 3, …, as programs number rows and columns.
func CountsUp(cells []string) bool {
	first := 1
	if len(cells) > 0 && cells[0] == "0" {
		first = 0
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 0
}

func Indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
