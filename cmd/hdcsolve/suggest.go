package main

import (
	"fmt"
	"strings"
)

// suggest returns "; did you mean X?" for the name nearest to what was typed,
// or nothing if none is near. Case and leading dashes do not count.
func suggest(typed string, names []string) string {
	typed = strings.ToLower(strings.TrimLeft(typed, "-"))
	best, least := "", 2+len(typed)/5
	for _, name := range names {
		bare := strings.TrimLeft(name, "-")
		distance := editDistance(typed, bare)
		if len(typed) >= 3 && (strings.Contains("-"+bare, "-"+typed) || strings.HasPrefix(typed, bare)) {
			distance = min(distance, 1)
		}
		if distance < least {
			best, least = name, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %s?", best)
}

// editDistance counts the insertions, deletions, changes and swaps of
// neighbouring letters that turn a into b.
func editDistance(a, b string) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, last, row = last, row, older
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = min(last[j], last[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = last[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
