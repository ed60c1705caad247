package formats

import (
	"slices"
	"strings"
	"unicode"
)

// keyword reduces a header's cell to its letters and digits, in lower case.
func keyword(cell string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}

// findColumn returns the column of the first of the keywords that a header has, or −1.
func findColumn(header []string, keywords ...string) int {
	words := make([]string, len(header))
	for i, cell := range header {
		words[i] = keyword(cell)
	}
	for _, word := range keywords {
		if at := slices.Index(words, word); at >= 0 {
			return at
		}
	}
	return -1
}

// isIndexLabel knows what pandas and R put above their column of row numbers.
func isIndexLabel(cell string) bool {
	return cell == "" || strings.HasPrefix(cell, "Unnamed: ") || cell == "...1" || keyword(cell) == "index"
}

// dropTitles removes from the sample the rows above the table: all before a row
// that isHeader knows, or else those that have a title's shape.
func (t *table) dropTitles(isHeader func(cells []string, above []sampleRow) bool) {
	const mostTitles = 20
	if t.clean {
		return
	}
	width, _ := t.usual(filled)
	for at, row := range t.sample[:min(len(t.sample), mostTitles)] {
		if filled(row.cells) >= width-1 && isHeader(row.cells, t.sample[:at]) {
			t.sample = t.sample[at:]
			return
		}
	}
	for len(t.sample) > 1 && isTitle(t.sample[0].cells, width) {
		if marked, _ := marks(t.sample[0].cells[0]); !marked {
			t.titles = append(t.titles, t.sample[0])
		}
		t.sample = t.sample[1:]
	}
}

// isTitle finds a comment or a lone cell above a table of the given width.
func isTitle(cells []string, width int) bool {
	if marked, _ := marks(cells[0]); marked && filled(cells) != width {
		return true
	}
	if width == 1 || countCells(cells, isFilled) != 1 {
		return false
	}
	lacksValues := len(cells) > 1 && looksNumeric(cells[filled(cells)-1])
	headsOneColumn := cells[0] == "" && width == 2
	return !lacksValues && !headsOneColumn
}

// header returns the first row as a header, with an empty corner where R has left it out.
func (t *table) header() []string {
	if t.lacksCorner() {
		return append([]string{""}, t.sample[0].full()...)
	}
	return t.sample[0].full()
}

// lacksCorner tells R's header, which has no cell above the row names, from a ragged row.
func (t *table) lacksCorner() bool {
	top, body := t.sample[0], t.sample[1:]
	header, rowNames := top.full(), column(body, 0)
	if t.clean || len(header) == 0 || len(body) == 0 || len(top.cells) >= len(body[0].cells) || !distinct(rowNames) {
		return false
	}
	if width, _ := (&table{sample: body}).usual(filled); width != len(header)+1 {
		return false
	}
	if top.quoted && body[0].quoted && !slices.ContainsFunc(header, isFraction) { // as R does by default
		return true
	}
	if _, _, ends := findEnds(header, weakEnds); ends || isNameLabel(header[0]) {
		return countsUp(rowNames) && !slices.ContainsFunc(column(body, 1), isFraction)
	}
	return all(header, isText) || all(header, isInteger) && distinct(header)
}

// begin fixes the table's width, and starts it at or below its first row.
func (t *table) begin(width int, belowHeader bool) {
	if len(t.titles) > 0 {
		t.warnf("%s:%d: %.60q was taken for a title, and the table to start on line %d",
			t.file, t.titles[0].line, strings.Join(t.titles[0].cells, ""), t.sample[0].line)
	}
	if t.width, t.needed = width, width; belowHeader {
		t.startAt(t.sample[0].next)
	} else {
		t.startAt(t.sample[0].line)
	}
}
