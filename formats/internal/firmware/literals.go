package firmware

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// longestString is what every C99 compiler takes in a string literal (5.2.4.1).
const longestString = 4095

// A longer name stands between these, a character at a time.
const (
	charactersStart = "(const char[]){"
	charactersEnd   = "0}"
)

// appendReal writes the shortest constant that gives v back. It is never an integer
// constant, which could overflow.
func appendReal(out []byte, v float64) []byte {
	start := len(out)
	out = strconv.AppendFloat(out, v, 'g', -1, 64)
	if !bytes.ContainsAny(out[start:], ".e") {
		out = append(out, ".0"...)
	}
	return out
}

// appendString writes text in plain ASCII. An octal escape ends after three digits,
// whereas a hexadecimal one would swallow the digits that follow.
func appendString(out []byte, text string) []byte {
	if len(text) > longestString {
		return appendCharacters(out, text)
	}
	out = append(out, '"')
	for _, b := range []byte(text) {
		switch {
		case b == '"', b == '\\', b == '?': // two question marks begin a trigraph
			out = append(out, '\\', b)
		case b < ' ', b > '~':
			out = fmt.Appendf(out, `\%03o`, b)
		default:
			out = append(out, b)
		}
	}
	return append(out, '"')
}

// appendCharacters writes a compound literal, which has no limit on its length.
func appendCharacters(out []byte, text string) []byte {
	const perLine = 12
	out = append(out, charactersStart...)
	for at, b := range []byte(text) {
		if at%perLine == 0 {
			out = append(out, "\n        "...)
		}
		out = fmt.Appendf(out, `'\%03o',`, b)
	}
	return append(out, charactersEnd...)
}

// asInGo drops the one escape of appendString that Go lacks.
var asInGo = strings.NewReplacer(`\\`, `\\`, `\?`, `?`)

// parseString undoes appendString.
func parseString(item string) (string, error) {
	text, err := strconv.Unquote(asInGo.Replace(item))
	if err != nil {
		return "", fmt.Errorf("%.60q is not a string", item)
	}
	return text, nil
}

// parseCharacter reads one character of appendCharacters.
func parseCharacter(item string) (byte, error) {
	text, err := parseString(item)
	if err != nil || len(text) != 1 {
		return 0, fmt.Errorf("%.60q is not a character", item)
	}
	return text[0], nil
}

// inComment gives the lines of a text as those of a C comment, which none of them can end or join.
func inComment(text string) (lines string) {
	for line := range strings.Lines(text) {
		line = strings.NewReplacer("*/", "* /", "/*", "/ *", "??", "? ?", `\`, "/", "\r", " ").Replace(strings.TrimSpace(line))
		lines += strings.TrimRight(" * "+strings.ReplaceAll(line, "*/", "* /"), " ") + "\n"
	}
	if lines != "" {
		return " *\n" + lines
	}
	return ""
}
