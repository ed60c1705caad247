package tables

import (
	"math"
	"slices"
	"strings"
)

// totalLabels head a row or column of sums, as keywords.
var totalLabels = []string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "gesamtergebnis", "totale", "totaal", "somme", "suma", "合计", "总计", "合計", "итого"}

// IsTotalLabel knows what spreadsheets and their users call a sum.
func IsTotalLabel(cell string) bool { return slices.Contains(totalLabels, Keyword(cell)) }

// totalTolerance is the share of Σ|v| by which a total may be off, since it may be rounded.
const totalTolerance = 0.01

// Sum tests whether a number is the total of others.
type Sum struct{ value, magnitude float64 }

// Add adds a term.
func (s *Sum) Add(v float64) { s.value, s.magnitude = s.value+v, s.magnitude+math.Abs(v) }

// Is reports whether the terms add up to total.
func (s Sum) Is(total float64) bool { return math.Abs(s.value-total) <= totalTolerance*s.magnitude }

// emptyRowBytes are all that rows without content are made of.
const emptyRowBytes = " \t\r\n,;|"

// isTotalRow holds for the last row of the file if it is a label followed by numbers
// and gaps, and the reader cannot take it for data.
func (t *Table) isTotalRow(r *Rows) bool {
	if t.IsTotal == nil || strings.TrimLeft(r.text, emptyRowBytes) != "" {
		return false
	}
	label := slices.IndexFunc(r.Cells, isFilled)
	if !IsTotalLabel(r.Cells[label]) || slices.ContainsFunc(r.Cells[label+1:], IsText) {
		return false
	}
	cells := make([]string, max(t.width, len(r.Cells)))
	copy(cells, r.Cells)
	return t.IsTotal(cells)
}

// HasTotalColumn reports whether the last of the columns is headed as a total, and in
// the sample is that of the others. If so it warns that the column is left out.
func (t *Table) HasTotalColumn(label string, columns []int) bool {
	if len(columns) < 3 || !IsTotalLabel(label) {
		return false
	}
	numbers, last, anyNonzero := t.FindNumberStyle(columns, true), len(columns)-1, false
	for i := range t.Sample[1:] {
		var sum Sum
		for k, at := range columns {
			v, _ := numbers.Parse(Column(t.Sample[i+1:i+2], at)[0]) // a gap counts as 0
			if k == last && !sum.Is(v) {
				return false
			}
			sum.Add(v)
			anyNonzero = anyNonzero || v != 0
		}
	}
	if anyNonzero {
		t.Warnf("%s: the column %.60q holds totals, and was left out", t.File, label)
	}
	return anyNonzero
}
