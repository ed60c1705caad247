package plots

import (
	"fmt"
	"slices"
	"unicode"
)

const longestLabel = 16 // letters, unless more are needed to tell two names apart

// labelsOf shortens names so that no two read the same.
func labelsOf(names []string) []string {
	whole := make([][]rune, len(names))
	for i, name := range names {
		whole[i] = []rune(plain(name))
	}
	labels := make([]string, len(names))
	for i := range labels {
		labels[i] = shorten(whole[i], whole, longestLabel)
	}
	for room, widened := longestLabel, true; widened; {
		room += room / 4
		widened = false
		for _, i := range repeated(labels) {
			widened = widened || labels[i] != string(whole[i])
			labels[i] = shorten(whole[i], whole, room)
		}
	}
	for count, i := range repeated(labels) { // these differ only in what cannot be printed
		labels[i] += fmt.Sprintf(" (%d)", count+1)
	}
	return labels
}

// repeated lists the places of the labels that occur more than once.
func repeated(labels []string) (places []int) {
	for i, label := range labels {
		if slices.Contains(labels[:i], label) || slices.Contains(labels[i+1:], label) {
			places = append(places, i)
		}
	}
	return places
}

// shorten leaves out most of the beginning that a long name shares with others, or else its middle.
func shorten(name []rune, all [][]rune, room int) string {
	if len(name) <= room {
		return string(name)
	}
	shared := len(name)
	for _, other := range all {
		if common := commonPrefix(name, other); common > room/2 {
			shared = min(shared, common)
		}
	}
	if shared == len(name) {
		return elide(string(name), room)
	}
	// Go back to the start of the word or number in which they part, if that is near.
	start := shared
	for start > shared-room/4 && (unicode.IsLetter(name[start-1]) || unicode.IsDigit(name[start-1])) {
		start--
	}
	rest := name[start:]
	head := max(room/4, min(room/2-1, room-1-len(rest), start))
	return string(name[:head]) + "…" + elide(string(rest), room-head-1)
}

func commonPrefix(a, b []rune) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}

// elide leaves out the middle of a text that has more letters than there is room for.
func elide(text string, room int) string {
	letters := []rune(text)
	if len(letters) <= room {
		return text
	}
	return string(letters[:room/2]) + "…" + string(letters[len(letters)-(room-1)/2:])
}
