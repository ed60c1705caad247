package external

import (
	"strings"
	"unicode"
)

// How much of a plugin's stderr an error quotes.
const (
	tailBytes = 2000
	tailLines = 12
)

// tail keeps the end of what is written to it.
type tail struct{ text []byte }

func (t *tail) Write(text []byte) (int, error) {
	t.text = append(t.text, text...)
	t.text = t.text[max(len(t.text)-tailBytes, 0):]
	return len(text), nil
}

// quote words the tail as the end of an error message.
func (t *tail) quote() string {
	text := strings.TrimSpace(printable(string(t.text)))
	if text == "" {
		return ""
	}
	lines := strings.Split(text, "\n")
	return "\nits stderr ends:\n  " + strings.Join(lines[max(len(lines)-tailLines, 0):], "\n  ")
}

// printable drops the characters that would command a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, text)
}
