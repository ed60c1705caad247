package tables

import (
	"cmp"
	"slices"
	"strings"
)

// exactIntegers is where a float64 begins to round whole numbers.
const exactIntegers = 1 << 53

type numberedName struct {
	name  string
	value float64
}

// compare tells long whole numbers apart by their digits.
func (a numberedName) compare(b numberedName) int {
	digits := func(name string) string { return strings.TrimSuffix(strings.TrimLeft(name, "+0"), ".0") }
	if a.value == b.value && a.value >= exactIntegers {
		return cmp.Compare(digits(a.name), digits(b.name))
	}
	return cmp.Compare(a.value, b.value)
}

// SortByNumber sorts names if they are all numbers, and otherwise leaves them as
// they are. Names of the same number, such as 7 and 007, are not distinct, and go by their text.
func SortByNumber(names []string) (numbers, distinct bool) {
	sorted := make([]numberedName, len(names))
	for i, name := range names {
		value, err := NumberStyle{}.Parse(name)
		if err != nil {
			return false, false
		}
		sorted[i] = numberedName{name, value}
	}
	slices.SortFunc(sorted, func(a, b numberedName) int { return cmp.Or(a.compare(b), cmp.Compare(a.name, b.name)) })
	distinct = true
	for i, n := range sorted {
		names[i] = n.name
		distinct = distinct && (i == 0 || n.compare(sorted[i-1]) != 0)
	}
	return true, distinct
}

// MatrixOrder lists the columns of [B | P]: the anchors as they are, then the
// sensors, in numeric order if all their names are numbers.
func MatrixOrder(anchors, nodes int, name func(node int) string) []string {
	order := make([]string, nodes)
	for node := range order {
		order[node] = name(node)
	}
	SortByNumber(order[anchors:])
	return order
}
