package matpower

import (
	"math"
	"slices"
	"strings"
)

// changeColumns runs table(rows, columns) = right, where rows is ":" or one number. It
// can set the cells to a number, or scale them, as cases do to turn ohms into per unit.
// Any other change must leave the graph's columns alone.
func (p *program) changeColumns(st statement, table, left, right string) error {
	m := p.matrices[table]
	rowText, columns := p.parseIndex(left, m)
	if deletes := withoutSpaces(right) == "[]"; columns == nil || deletes {
		return p.refuse(st)
	}
	first, last := 0, m.rows()-1
	factor, addend := p.parseChange(left, right)
	if row := p.evaluate(rowText); isIndex(row, m.rows()) {
		first, last = int(row)-1, int(row)-1
	} else if !math.IsNaN(row) { // a new row
		return p.refuse(st)
	} else if rowText != ":" {
		factor = math.NaN()
	}
	isUsed := func(column int) bool { return slices.Contains(usedColumns[table], column) }
	if math.IsNaN(factor+addend) && slices.ContainsFunc(columns, isUsed) {
		return p.refuse(st)
	}
	for _, column := range columns {
		for row := first; row <= last; row++ {
			cell := m.at(row, column)
			*cell = factor**cell + addend
		}
	}
	return nil
}

// parseIndex reads table(rows, columns). columns is nil unless all are known, and in m.
func (p *program) parseIndex(left string, m *matrix) (rows string, columns []int) {
	index, opens := strings.CutPrefix(strings.TrimSpace(left[len(leadingName(left)):]), "(")
	index, closes := strings.CutSuffix(index, ")")
	rows, list, hasColumns := strings.Cut(index, ",")
	if m == nil || !opens || !closes || !hasColumns {
		return "", nil
	}
	cells := []string{list}
	if body, several := insideBrackets(strings.TrimSpace(list)); several {
		cells = strings.FieldsFunc(body, isCellSeparator)
	}
	for _, cell := range cells {
		column := p.evaluate(cell)
		if !isIndex(column, m.width) {
			return "", nil
		}
		columns = append(columns, int(column))
	}
	slices.Sort(columns)
	return strings.TrimSpace(rows), slices.Compact(columns)
}

// parseChange states the new value as factor·old + addend. One of them is NaN if it is not known.
func (p *program) parseChange(left, right string) (factor, addend float64) {
	if !p.isCertain() {
		return math.NaN(), 0
	}
	if factors, scales := strings.CutPrefix(withoutSpaces(right), withoutSpaces(left)); scales {
		return p.scaling(factors), 0
	}
	return 0, p.evaluate(right)
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }
