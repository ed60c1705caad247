package tables

import (
	"slices"
	"strings"
)

// DropTitles removes from the sample the rows above the table: all before a row
// that isHeader knows, or else those that have a title's shape.
func (t *Table) DropTitles(isHeader func(cells []string, above []SampleRow) bool) {
	if t.Canonical {
		return
	}
	width, _ := t.ModeOf(Filled)
	for at, row := range t.Sample[:min(len(t.Sample), mostTitles)] {
		if Filled(row.Cells) >= width-1 && isHeader(row.Cells, t.Sample[:at]) {
			t.Sample = t.Sample[at:]
			return
		}
	}
	for len(t.Sample) > 1 && isTitle(t.Sample[0].Cells, width) {
		if marked, _ := marks(t.Sample[0].Cells[0]); !marked {
			t.titles = append(t.titles, t.Sample[0])
		}
		t.Sample = t.Sample[1:]
	}
}

// isTitle finds a comment or a lone cell above a table of the given width.
func isTitle(cells []string, width int) bool {
	if marked, _ := marks(cells[0]); marked && Filled(cells) != width {
		return true
	}
	if width == 1 || countCells(cells, isFilled) != 1 {
		return false
	}
	lacksValues := len(cells) > 1 && LooksNumeric(cells[Filled(cells)-1])
	headsOneColumn := cells[0] == "" && width == 2
	return !lacksValues && !headsOneColumn
}

// HeaderRow returns the first row as a header, with an empty corner where R has left it out.
func (t *Table) HeaderRow() []string {
	if t.LacksCorner() {
		return append([]string{""}, t.Sample[0].Full()...)
	}
	return t.Sample[0].Full()
}

// LacksCorner tells R's header, which has no cell above the row names, from a ragged row.
func (t *Table) LacksCorner() bool {
	top, body := t.Sample[0], t.Sample[1:]
	header, rowNames := top.Full(), Column(body, 0)
	if t.Canonical || len(header) == 0 || len(body) == 0 || len(top.Cells) >= len(body[0].Cells) || !Distinct(rowNames) {
		return false
	}
	if width, _ := (&Table{Sample: body}).ModeOf(Filled); width != len(header)+1 {
		return false
	}
	if top.quoted && body[0].quoted && !slices.ContainsFunc(header, IsFraction) { // as R does by default
		return true
	}
	if _, _, ends := FindEndpoints(header, CertainEndpoints); ends || IsNameLabel(header[0]) {
		return CountsUp(rowNames) && !slices.ContainsFunc(Column(body, 1), IsFraction)
	}
	return All(header, IsText) || All(header, IsInteger) && Distinct(header)
}

// Begin fixes the table's width, and starts it at or below its first row.
func (t *Table) Begin(width int, belowHeader bool) {
	if len(t.titles) > 0 {
		t.Warnf("%s:%d: %.60q was taken for a title, and the table to start on line %d",
			t.File, t.titles[0].Line, strings.Join(t.titles[0].Cells, ""), t.Sample[0].Line)
	}
	t.width = width
	if belowHeader {
		t.startAt(t.Sample[0].next)
	} else {
		t.startAt(t.Sample[0].Line)
	}
}
