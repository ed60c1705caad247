package tables

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
)

// New finds the separator and takes the sample.
func New(s *input.Source) (*Table, error) {
	for !s.AtEOF && len(s.Pending) <= input.MaxRowBytes && countRows(s.Pending) <= leastSample {
		if err := s.ReadAhead(); err != nil {
			return nil, err
		}
	}
	head := s.Pending
	if !s.AtEOF {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	first, _, _ := bytes.Cut(s.Pending, []byte{'\n'})
	separators, clean := []byte{'\t', ';', ',', '|', Blanks}, hasCanonicalHeader(s)
	if clean || s.IsSheet {
		separators = []byte{','}
	} else if s.Decimal == input.DecimalComma && bytes.IndexByte(head, '"') < 0 {
		separators = []byte{'\t', ';', '|', Blanks}
	}
	if declared, found := bytes.CutPrefix(head, []byte("sep=")); found && len(declared) > 1 && declared[1] < ' ' {
		separators, head = declared[:1], declared[1:] // Excel's way; the line stays, empty
	}
	var best *Table
	nested := !clean && hasPythonValues(head)
	for _, separator := range separators {
		if best != nil && separator != Blanks && bytes.IndexByte(head, separator) < 0 {
			continue
		}
		t := &Table{Source: s, Separator: separator, Canonical: clean, nested: nested, Tabbed: bytes.IndexByte(first, '\t') >= 0}
		t.takeSample(head)
		if best == nil || t.fitsBetterThan(best) {
			best = t
		}
	}
	// A separator that makes too many cells loses to one that makes none.
	if slices.ContainsFunc(separators, func(separator byte) bool {
		return len(first) > maxCells && (separator == best.Separator || separator != Blanks) && countSeparators(string(first), separator) > maxCells
	}) {
		return nil, &input.Error{File: s.File, Line: s.Line, Cause: errTooWide}
	}
	if clean && len(best.Sample) > 0 && Filled(best.Sample[0].Cells) == 0 {
		return nil, s.Errorf(s.Line, "a quote in the header is never closed, or text follows it")
	}
	if len(best.Sample) == 0 {
		return nil, s.Errorf(0, "the file has no rows")
	}
	return best, nil
}

func countRows(text []byte) (count int) {
	for line := range bytes.Lines(text) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 && line[0] != '#' && line[0] != '%' {
			count++
			if count > leastSample {
				break
			}
		}
	}
	return count
}

// takeSample passes over rows that it cannot split. Reading reports them.
func (t *Table) takeSample(head []byte) {
	r := Rows{nested: t.nested}
	r.Reset(bytes.Clone(head), t.Line, t.Separator)
	for r.text != "" && len(t.Sample) < sampleRows {
		before, line := r.text, r.nextLine
		switch found := r.Next(); {
		case found && r.Comment:
			if len(t.Comments) < sampleRows {
				t.Comments = append(t.Comments, strings.Join(r.Cells, string(t.Separator)))
			}
		case found:
			t.Sample = append(t.Sample, SampleRow{slices.Clone(r.Cells), r.Line, r.nextLine, r.startsQuoted, r.Marked})
		case r.Err != nil:
			for r.text, r.nextLine, r.Err = before, line, nil; r.nextLine <= r.Line; r.nextLine++ {
				_, r.text = cutAt(r.text, '\n')
			}
			t.Sample = append(t.Sample, SampleRow{[]string{"", ""}, r.Line, r.nextLine, false, false})
		}
	}
	t.Complete = t.AtEOF && strings.TrimSpace(r.text) == ""
}

// hasCanonicalHeader finds a header as this package writes it, below which nothing is guessed.
func hasCanonicalHeader(s *input.Source) bool {
	return slices.ContainsFunc([]string{"node,", "source,target,", "source,target\n", "source,target\r"}, s.StartsWith)
}

// fitsBetterThan compares with an earlier separator, which is a surer sign of intent.
func (t *Table) fitsBetterThan(earlier *Table) bool {
	mine, theirs, byTabs := t.rowsWhere(isSplit), earlier.rowsWhere(isSplit), earlier.Separator == '\t'
	switch {
	case t.Separator == ',' && earlier.endsWithDecimalCommas():
		return false
	case t.Separator != Blanks:
		padded := func(cells []string) bool { return strings.HasSuffix(cells[0], string(t.Separator)) }
		return mine > theirs || mine == theirs && byTabs && earlier.rowsWhere(padded) == theirs
	case 2*theirs <= mine:
		return true
	case byTabs: // names may hold spaces, but a run of numbers is no name
		return t.everyRow(AllNumbers) && earlier.rowsWhere(hasGap) == 0
	}
	return earlier.Separator == ',' && mine == len(t.Sample) && t.everyRow(keepsCommasInValues)
}

func isSplit(cells []string) bool { return len(cells) > 1 && Filled(cells) > 0 }

func hasGap(cells []string) bool { return slices.Contains(cells[:Filled(cells)], "") }

func (t *Table) endsWithDecimalCommas() bool {
	if len(t.Sample) == 0 {
		return false
	}
	last := t.Sample[len(t.Sample)-1].Cells
	return slices.ContainsFunc(last[1:], hasDecimalComma) && keepsCommasInValues(last[1:])
}

func hasDecimalComma(cell string) bool {
	whole, fraction, _ := strings.Cut(cell, ",")
	return whole != "" && fraction != "" && !strings.ContainsAny(fraction, ",.") && LooksNumeric(cell)
}

// keepsCommasInValues holds if all commas are in numbers or in NetworkX's {attributes}.
func keepsCommasInValues(cells []string) bool {
	return All(cells, func(cell string) bool { return !strings.Contains(cell, ",") || hasDecimalComma(cell) || cell[0] == '{' })
}
