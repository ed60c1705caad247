package catalog

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
)

// mostPreamble is how many lines of other text may stand above a format's first keyword.
const mostPreamble = 50

// belowPreamble finds a format that begins below some lines of text, and blanks those lines, so
// that the rest keep their numbers. If there is none, the input is a table.
func belowPreamble(s *input.Source) *format {
	whole, start, lines := s.Pending, 0, 0
	for line := range bytes.Lines(whole) {
		if lines > mostPreamble || s.Layout != "" {
			break
		}
		word := bytes.TrimSpace(line)
		if end := bytes.IndexAny(word, " \t[{"); end >= 0 {
			word = word[:end]
		}
		for _, f := range textFormats {
			if lines == 0 || mayBeRow(line) || f.keywords == "" || !slices.Contains(strings.Fields(f.keywords), strings.ToLower(string(word))) {
				continue
			}
			s.Pending = slices.Concat(bytes.Repeat([]byte("\n"), lines), whole[start:])
			if f.matches(s) {
				s.Warnf("%s: this is %s from line %d on, and the text above that was passed over", s.File, f.name, lines+1)
				return f
			}
			s.Pending = whole
		}
		start, lines = start+len(line), lines+1
	}
	return delimitedText
}

// mayBeRow holds for a line of a table whose first node is called as a keyword is. NetworkX
// ends the rows of an edge list with a dictionary, which DOT's first line resembles.
func mayBeRow(line []byte) bool {
	line = bytes.TrimSpace(line)
	hasEdge := bytes.Contains(line, []byte("--")) || bytes.Contains(line, []byte("->"))
	return bytes.ContainsAny(line, ",\t|") || !hasEdge && bytes.ContainsAny(line, ";}")
}
