package tables

import "strings"

// isFormula reports whether a spreadsheet would run name, apostrophes apart.
// Signed numbers are harmless.
func isFormula(name string) bool {
	for name != "" && name[0] == '\'' {
		name = name[1:]
	}
	if name == "" {
		return false
	}
	switch name[0] {
	case '=', '@', '\t', '\r':
		return true
	case '+', '-':
		return strings.Trim(name[1:], "0123456789.") != ""
	}
	return false
}

// DecodeName removes the apostrophe that AppendName puts before a formula.
func DecodeName(cell string) string {
	if cell != "" && cell[0] == '\'' && isFormula(cell) {
		return cell[1:]
	}
	return cell
}

// AppendName appends a name as one CSV cell.
func AppendName(out []byte, name string) []byte {
	if isFormula(name) {
		name = "'" + name
	}
	if !needsQuotes(name) {
		return append(out, name...)
	}
	out = append(out, '"')
	out = append(out, strings.ReplaceAll(name, `"`, `""`)...)
	return append(out, '"')
}

// needsQuotes also covers what other programs split at, trim or take for a comment.
func needsQuotes(name string) bool {
	for i := range len(name) {
		switch name[i] {
		case ',', '"', '\n', '\r', ';', '\t':
			return true
		}
	}
	return name == "" || name[0] == '#' || name[0] == '%' || len(trim(name)) < len(name)
}
