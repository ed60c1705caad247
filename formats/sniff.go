package formats

import (
	"bytes"
	"slices"
	"strings"
)

// A table's dialect and header are told from its first sampleRows rows, or as
// many as fit in a block, but at least leastSample.
const (
	sampleRows  = 200
	leastSample = 8
)

// newTable finds the separator and takes the sample.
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
	first, _, _ := bytes.Cut(s.pending, []byte{'\n'})
	if len(first) > maxRowBytes {
		return nil, s.tooLong()
	}
	separators, clean := []byte{'\t', ';', ',', '|', blanks}, s.startsClean()
	if clean {
		separators = []byte{','}
	} else if s.Decimal == DecimalComma && bytes.IndexByte(head, '"') < 0 {
		separators = []byte{'\t', ';', '|', blanks}
	}
	if declared, found := bytes.CutPrefix(head, []byte("sep=")); found && len(declared) > 1 && declared[1] < ' ' {
		separators, head = declared[:1], declared[1:] // Excel's way; the line stays, empty
	}
	var best *table
	for _, separator := range separators {
		if best != nil && separator != blanks && bytes.IndexByte(head, separator) < 0 {
			continue
		}
		t := &table{source: s, separator: separator, clean: clean}
		if t.takeSample(head); best == nil || t.beats(best) {
			best = t
		}
	}
	// A separator that makes too many cells loses to one that makes none.
	if slices.ContainsFunc(separators, func(separator byte) bool {
		return len(first) > maxCells && (separator == best.separator || separator != blanks) && countSeparators(string(first), separator) > maxCells
	}) {
		return nil, &Error{s.file, s.line, errTooWide}
	}
	if clean && len(best.sample) > 0 && filled(best.sample[0].cells) == 0 {
		return nil, s.errorf(s.line, "a quote in the header is never closed, or text follows it")
	}
	if len(best.sample) == 0 {
		return nil, s.errorf(0, "the file has no rows")
	}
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
			if len(t.remarks) < sampleRows {
				t.remarks = append(t.remarks, strings.Join(r.cells, string(t.separator)))
			}
		case found:
			t.sample = append(t.sample, sampleRow{slices.Clone(r.cells), r.line, r.nextLine, r.startsQuoted})
		case r.err != nil:
			for r.text, r.nextLine, r.err = before, line, nil; r.nextLine <= r.line; r.nextLine++ {
				_, r.text = cutAt(r.text, '\n')
			}
			t.sample = append(t.sample, sampleRow{[]string{"", ""}, r.line, r.nextLine, false})
		}
	}
	t.complete = t.drained && strings.TrimSpace(r.text) == ""
}

// startsClean finds a header as this package writes it, below which nothing is guessed.
func (s *source) startsClean() bool {
	return slices.ContainsFunc([]string{"node,", "source,target,", "source,target\n", "source,target\r"}, s.startsWith)
}

// beats compares with an earlier separator, which is a surer sign of intent.
func (t *table) beats(earlier *table) bool {
	mine, theirs, byTabs := t.rowsWhere(isSplit), earlier.rowsWhere(isSplit), earlier.separator == '\t'
	switch {
	case t.separator == ',' && earlier.endsWithDecimalCommas():
		return false
	case t.separator != blanks:
		padded := func(cells []string) bool { return strings.HasSuffix(cells[0], string(t.separator)) }
		return mine > theirs || mine == theirs && byTabs && earlier.rowsWhere(padded) == theirs
	case 2*theirs <= mine:
		return true
	case byTabs: // names may hold spaces, but a run of numbers is no name
		return t.everyRow(allNumbers) && earlier.rowsWhere(hasGap) == 0
	}
	return earlier.separator == ',' && mine == len(t.sample) && t.everyRow(keepsCommasInValues)
}

func isSplit(cells []string) bool { return len(cells) > 1 && filled(cells) > 0 }

func hasGap(cells []string) bool { return slices.Contains(cells[:filled(cells)], "") }

func (t *table) endsWithDecimalCommas() bool {
	if len(t.sample) == 0 {
		return false
	}
	last := t.sample[len(t.sample)-1].cells
	return slices.ContainsFunc(last[1:], hasDecimalComma) && keepsCommasInValues(last[1:])
}

func hasDecimalComma(cell string) bool {
	whole, fraction, _ := strings.Cut(cell, ",")
	return whole != "" && fraction != "" && !strings.ContainsAny(fraction, ",.") && looksNumeric(cell)
}

// keepsCommasInValues holds if all commas are in numbers or in NetworkX's {attributes}.
func keepsCommasInValues(cells []string) bool {
	return all(cells, func(cell string) bool { return !strings.Contains(cell, ",") || hasDecimalComma(cell) || cell[0] == '{' })
}
