package formats

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// A table's dialect and header are told from its first sampleRows rows, or as
// many as fit in a block, but at least leastSample.
const (
	sampleRows  = 200
	leastSample = 8
)

type sampleRow struct {
	cells      []string
	line, next int // where it and the next row start
}

// newTable finds the separator and the style of numbers, and takes the sample.
func newTable(s *source) (*table, error) {
	for !s.drained && len(s.pending) <= maxRowBytes && countRows(s.pending) <= leastSample {
		if err := s.more(); err != nil {
			return nil, err
		}
	}
	head := s.pending
	if !s.drained {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	if first, _, _ := bytes.Cut(s.pending, []byte{'\n'}); len(first) > maxRowBytes {
		return nil, s.tooLong()
	}
	separators := []byte{'\t', ';', ',', '|', blanks}
	if declared, found := bytes.CutPrefix(head, []byte("sep=")); found && len(declared) > 1 && declared[1] < ' ' {
		separators, head = declared[:1], declared[1:] // Excel's way; the line stays, empty
	}
	var best *table
	for _, separator := range separators {
		if best != nil && separator != blanks && bytes.IndexByte(head, separator) < 0 {
			continue
		}
		t := &table{source: s, separator: separator}
		if t.takeSample(head); best == nil || t.beats(best) {
			best = t
		}
	}
	if len(best.sample) == 0 {
		return nil, s.errorf(0, "the file has no rows")
	}
	best.numbers = best.findNumberStyle()
	return best, nil
}

func countRows(text []byte) (count int) {
	for line := range bytes.Lines(text) {
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' && line[0] != '%' {
			if count++; count > leastSample {
				break
			}
		}
	}
	return count
}

// takeSample passes over rows that it cannot split. Reading reports them.
func (t *table) takeSample(head []byte) {
	var r rows
	r.reset(bytes.Clone(head), t.line, t.separator)
	for r.text != "" && len(t.sample) < sampleRows {
		before, line := r.text, r.nextLine
		switch found := r.next(); {
		case found && r.remark:
			t.remarks = append(t.remarks, strings.Join(r.cells, string(t.separator)))
		case found:
			t.sample = append(t.sample, sampleRow{slices.Clone(r.cells), r.line, r.nextLine})
		case r.err != nil:
			for r.text, r.nextLine, r.err = before, line, nil; r.nextLine <= r.line; r.nextLine++ {
				_, r.text = cutAt(r.text, '\n')
			}
			t.sample = append(t.sample, sampleRow{[]string{"", ""}, r.line, r.nextLine})
		}
	}
	t.complete = t.drained && strings.TrimSpace(r.text) == ""
}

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

// beats compares with an earlier separator, which is a surer sign of intent.
func (t *table) beats(earlier *table) bool {
	split := func(cells []string) bool { return len(cells) > 1 && filled(cells) > 0 }
	mine, theirs, byTabs := t.rowsWhere(split), earlier.rowsWhere(split), earlier.separator == '\t'
	if t.separator != blanks {
		padded := func(cells []string) bool { return strings.HasSuffix(cells[0], string(t.separator)) }
		return mine > theirs || mine == theirs && byTabs && earlier.rowsWhere(padded) == theirs
	}
	// Names may hold spaces, but a run of numbers is no name.
	gappy := func(cells []string) bool { return slices.Contains(cells[:filled(cells)], "") }
	return 2*theirs <= mine || byTabs && t.rowsWhere(allNumbers) == len(t.sample) && earlier.rowsWhere(gappy) == 0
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

// numericColumn reports whether most rows have a number in that column.
func numericColumn(rows []sampleRow, column int) bool {
	count := 0
	for _, row := range rows {
		if column < len(row.cells) && looksNumeric(row.cells[column]) {
			count++
		}
	}
	return 2*count > len(rows)
}

// dropTitles removes from the sample the rows above the table: all before a row
// that isHeader knows, or else those with one cell where the table has more.
func (t *table) dropTitles(isHeader func(cells []string) bool) {
	const mostTitles = 20
	width, _ := t.usual(filled)
	isTitle := func(row sampleRow) bool {
		marked, _ := marks(row.cells[0])
		count := len(slices.DeleteFunc(slices.Clone(row.cells), func(cell string) bool { return cell == "" }))
		return marked && filled(row.cells) != width || count == 1 && width > 1 && (row.cells[0] != "" || width > 2)
	}
	first := slices.IndexFunc(t.sample[:min(len(t.sample), mostTitles)], func(row sampleRow) bool {
		return filled(row.cells) >= width-1 && isHeader(row.cells)
	})
	if first < 0 {
		first = 0
		for first+1 < len(t.sample) && isTitle(t.sample[first]) {
			first++
		}
	}
	t.sample = t.sample[first:]
}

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

// header returns the first row as a header. R leaves out the cell above the row
// names, so a header that is one short gets it back.
func (t *table) header() []string {
	cells := t.sample[0].cells
	cells = cells[:filled(cells)]
	body := table{sample: t.sample[1:]}
	if width, count := body.usual(filled); width == len(cells)+1 && count == len(body.sample) && len(t.sample[0].cells) < len(body.sample[0].cells) {
		return append([]string{""}, cells...)
	}
	return cells
}

// begin fixes the table's width, and starts it at or below its first row.
func (t *table) begin(width int, belowHeader bool) {
	if t.width, t.needed = width, width; belowHeader {
		t.startAt(t.sample[0].next)
	} else {
		t.startAt(t.sample[0].line)
	}
}
