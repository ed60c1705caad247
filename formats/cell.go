package formats

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/hdc/hdc/internal/vec"
)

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

// decodeName removes the apostrophe that appendName puts before a formula.
func decodeName(cell string) string {
	if cell != "" && cell[0] == '\'' && isFormula(cell) {
		return cell[1:]
	}
	return cell
}

// appendName appends a name as one CSV cell.
func appendName(out []byte, name string) []byte {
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

// needsQuotes also covers what other programs split at or trim.
func needsQuotes(name string) bool {
	for i := range len(name) {
		switch name[i] {
		case ',', '"', '\n', '\r', ';', '\t':
			return true
		}
	}
	return name == "" || name[0] == ' ' || name[len(name)-1] == ' '
}

// appendNumber appends the shortest text that reads back as v, and nothing for
// NaN and infinities.
func appendNumber(out []byte, v float64) []byte {
	if !vec.Finite(v) {
		return out
	}
	return strconv.AppendFloat(out, v, 'g', -1, 64)
}

// parseNumber reads a finite number. Its error completes "the value …".
func parseNumber(cell string) (float64, error) {
	v, err := strconv.ParseFloat(cell, 64)
	switch {
	case cell == "":
		return 0, errors.New("is empty")
	case err != nil && !errors.Is(err, strconv.ErrRange), strings.IndexByte(cell, '_') >= 0:
		return 0, fmt.Errorf("is %.60q, which is not a number", cell)
	case !vec.Finite(v):
		return 0, fmt.Errorf("is %.60s, which is not a finite number", cell)
	}
	return v, nil
}
