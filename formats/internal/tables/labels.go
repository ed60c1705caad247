package tables

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hdc/hdc/internal/naming"
)

// Words splits a header's cell into its words and numbers, in lower case:
// "decimalLatitude_WGS84" has decimal, latitude, wgs and 84.
func Words(cell string) []string {
	var spaced strings.Builder
	letters := []rune(cell)
	for i, r := range letters {
		if i > 0 && startsWord(letters[i-1], r, letters[min(i+1, len(letters)-1)]) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func startsWord(before, r, after rune) bool {
	return unicode.IsDigit(before) != unicode.IsDigit(r) || unicode.IsUpper(r) && (unicode.IsLower(before) || unicode.IsLower(after))
}

// SuggestsNames knows more labels than IsNameLabel, with less certainty: "stop_id", "Station".
func SuggestsNames(cell string) bool {
	words := Words(cell)
	lastWords := []string{"id", "name", "code", "no", "nr", "number", "station", "site", "point", "mote", "bus", "device", "agent", "robot"}
	return IsNameLabel(cell) || len(words) > 0 && slices.Contains(lastWords, words[len(words)-1])
}

// HasLabels reports whether a row has all the columns that an option names, at least
// one of them by a label rather than a number.
func HasLabels(cells []string, wanted ...string) bool {
	labels := slices.DeleteFunc(slices.Clone(wanted), func(name string) bool { return name == "" || IsInteger(name) })
	return len(labels) > 0 && All(labels, func(name string) bool { _, err := LocateColumn(cells, 0, name); return err == nil })
}

// LocateColumn finds the column that an option names: by its label, in any case, or by
// its number from 1. header may be nil.
func LocateColumn(header []string, width int, name string) (int, error) {
	if at := slices.Index(header, name); at >= 0 && !IsInteger(name) {
		return at, nil
	}
	if number, err := strconv.Atoi(name); err == nil {
		if number < 1 || number > width {
			return 0, fmt.Errorf("there is no column %d, but only 1 to %d", number, width)
		}
		return number - 1, nil
	}
	if at := slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(cell, name) }); at >= 0 {
		return at, nil
	}
	if header == nil {
		return 0, fmt.Errorf("there is no header with %.60q; give the column's number, from 1", name)
	}
	return 0, fmt.Errorf("there is no column %.60q among %s", name, naming.List(len(header), func(i int) string { return header[i] }))
}
