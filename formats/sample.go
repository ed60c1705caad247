package formats

import (
	"slices"
	"strconv"
)

type sampleRow struct {
	cells      []string
	line, next int  // where it and the next row start
	quoted     bool // whether it starts with a quote
}

// full is the row without the empty cells at its end.
func (r sampleRow) full() []string { return r.cells[:filled(r.cells)] }

// usual returns the most common measure of the sample's rows, and how common it
// is. Of equals it takes the earliest that is above 1.
func (t *table) usual(measure func(cells []string) int) (value, count int) {
	counts := map[int]int{}
	for _, row := range t.sample {
		counts[measure(row.cells)]++
	}
	for _, row := range t.sample {
		if v := measure(row.cells); counts[v] > count || counts[v] == count && value <= 1 {
			value, count = v, counts[v]
		}
	}
	return value, count
}

func (t *table) rowsWhere(holds func(cells []string) bool) (count int) {
	for _, row := range t.sample {
		if holds(row.cells) {
			count++
		}
	}
	return count
}

func allNumbers(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !looksNumeric(cell) })
}

// count is the number of the sample's rows that hold a cell.
func (t *table) count(cell string) int {
	return t.rowsWhere(func(cells []string) bool { return slices.Contains(cells, cell) })
}

func (t *table) everyRow(holds func(cells []string) bool) bool {
	return t.rowsWhere(holds) == len(t.sample)
}

// column returns a cell for each row, which is empty where the row is too short.
func column(rows []sampleRow, at int) []string {
	cells := make([]string, len(rows))
	for i, row := range rows {
		if at < len(row.cells) {
			cells[i] = row.cells[at]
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

func all(cells []string, holds func(string) bool) bool { return countCells(cells, holds) == len(cells) }

func most(cells []string, holds func(string) bool) bool {
	return 2*countCells(cells, holds) > len(cells)
}

func numericColumn(rows []sampleRow, at int) bool { return most(column(rows, at), looksNumeric) }

func textColumn(rows []sampleRow, at int) bool { return most(column(rows, at), isText) }

func isFilled(cell string) bool { return cell != "" }

func isText(cell string) bool { return cell != "" && !looksNumeric(cell) }

// isFraction finds a number that is more likely a value than a name.
func isFraction(cell string) bool {
	return looksNumeric(cell) && slices.ContainsFunc([]byte(cell), func(b byte) bool { return b == '.' || b == ',' })
}

func distinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// countsUp finds 0, 1, 2, … or 1, 2, 3, …, as programs number rows and columns.
func countsUp(cells []string) bool {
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
