// Package naming puts node names into messages.
package naming

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// List quotes the first few of count names and counts the rest.
func List(count int, name func(i int) string) string {
	const shown = 5
	quoted := make([]string, min(count, shown))
	for i := range quoted {
		quoted[i] = fmt.Sprintf("%.60q", name(i))
	}
	if count > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), count-shown)
	}
	return strings.Join(quoted, ", ")
}

// Hint suggests the one of count names that differs from unknown only in case,
// spacing or spelling of a number, or says why there is no node 0. Otherwise it is empty.
func Hint(unknown string, count int, name func(i int) string) string {
	wanted := fold(unknown)
	for i := range count {
		if fold(name(i)) == wanted {
			return fmt.Sprintf(" (did you mean %.60q?)", name(i))
		}
	}
	if unknown == "0" && count > 0 && name(0) == "1" && name(count-1) == fmt.Sprint(count) {
		return " (the nodes are numbered from 1)"
	}
	return ""
}

func fold(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || r == '\'' || unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(name))
	return strings.TrimLeft(strings.TrimSuffix(name, ".0"), "0")
}
