package foreign

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// A format shows in its first probeLines lines, and the first probeLineBytes of each.
const (
	probeLines     = 8
	probeLineBytes = 256
)

// firstLines returns the words, in lower case, of lines that are not blank or comments.
func firstLines(s *input.Source) (lines [][]string) {
	for line := range bytes.Lines(s.Head()) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '#' || line[0] == '%' {
			continue
		}
		lines = append(lines, strings.Fields(strings.ToLower(string(line[:min(len(line), probeLineBytes)]))))
		if len(lines) == probeLines {
			break
		}
	}
	return lines
}

func allIntegers(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !tables.IsInteger(word) })
}

// IsJSON leaves alone a table with names such as [1] or {a}.
func IsJSON(s *input.Source) bool {
	head := s.Head()
	if rest, found := bytes.CutPrefix(head, []byte("{")); found {
		d := json.NewDecoder(bytes.NewReader(rest))
		return d.Decode(new(string)) == nil && bytes.HasPrefix(bytes.TrimSpace(rest[d.InputOffset():]), []byte(":"))
	} else if !bytes.HasPrefix(head, []byte("[")) {
		return false
	}
	d := json.NewDecoder(bytes.NewReader(head))
	err := d.Decode(new(json.RawMessage))
	return err == io.ErrUnexpectedEOF || err == nil && int(d.InputOffset()) == len(head)
}

// IsHarwellBoeing looks below the title for counts of lines, a type such as RSA
// with the sizes, and Fortran formats.
func IsHarwellBoeing(s *input.Source) bool {
	lines := firstLines(s)
	for at := 0; at < 2 && at+2 < len(lines); at++ {
		counts, sizes := lines[at], lines[at+1]
		if len(counts) >= 4 && allIntegers(counts) && len(sizes) >= 4 && len(sizes[0]) == 3 && allIntegers(sizes[1:]) && lines[at+2][0][0] == '(' {
			return true
		}
	}
	return false
}
