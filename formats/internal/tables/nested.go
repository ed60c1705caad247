package tables

import (
	"bytes"
	"strings"
)

// hasPythonValues finds, in the first lines, the tuples that NetworkX writes as names or
// the dictionaries that it writes as attributes. It quotes neither.
func hasPythonValues(head []byte) bool {
	seen := 0
	for line := range bytes.Lines(head) {
		if line[0] == '(' || bytes.Contains(line, []byte("{'")) || bytes.Contains(line, []byte("{}")) {
			return true
		}
		seen++
		if seen == sampleRows {
			break
		}
	}
	return false
}

// splitNested does not split within brackets that begin a word. It gives up on a
// line with a quoted cell.
func (r *Rows) splitNested(line string) (done bool) {
	line = strings.TrimSuffix(line, "\r")
	for more := true; more; {
		for line != "" && IsBlank(line[0]) && (line[0] != r.separator || r.separator == Blanks) {
			line = line[1:]
		}
		if strings.HasPrefix(line, `"`) {
			r.Cells = r.Cells[:0]
			return false
		}
		end := 0
		for end < len(line) && !separates(line[end], r.separator) {
			if end == 0 || IsBlank(line[end-1]) {
				end += max(bracketedLength(line[end:]), 1)
			} else {
				end++
			}
		}
		cell := trim(line[:end])
		if r.separator == Blanks && (cell == "" || cell == "#" && len(r.Cells) >= 2) {
			break
		}
		r.Cells = append(r.Cells, cell)
		line, more = line[min(end+1, len(line)):], end < len(line)
	}
	return true
}

// maxBracketed bounds the search for a closing bracket, so that a line of open ones
// takes linear time. A dictionary ends its line, and may be longer.
const maxBracketed = 256

// bracketedLength is that of the tuple or dictionary at the start of text, or 0.
func bracketedLength(text string) int {
	if strings.HasPrefix(text, "{'") && strings.HasSuffix(text, "}") {
		return len(text)
	}
	if text[0] != '(' && text[0] != '{' {
		return 0
	}
	depth := 0
	for at := range min(len(text), maxBracketed) {
		switch text[at] {
		case '(', '{':
			depth++
		case ')', '}':
			depth--
		}
		if depth == 0 {
			return at + 1
		}
	}
	return 0
}
