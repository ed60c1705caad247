package naming

import (
	"strconv"
	"testing"
)

func TestListCountsWhatItLeavesOut(t *testing.T) {
	for count, want := range map[int]string{0: ``, 5: `"0", "1", "2", "3", "4"`, 7: `"0", "1", "2", "3", "4" and 2 more`} {
		if got := List(count, strconv.Itoa); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestHintFindsOnlyOtherSpellings(t *testing.T) {
	names := []string{"Living room", "7"}
	for unknown, want := range map[string]string{
		"living_room": ` (did you mean "Living room"?)`, "007": ` (did you mean "7"?)`, "7.0": ` (did you mean "7"?)`, "70": "",
	} {
		if got := Hint(unknown, len(names), func(i int) string { return names[i] }); got != want {
			t.Errorf("%q: got %q, want %q", unknown, got, want)
		}
	}
}

func TestHintTellsNumbersFromOne(t *testing.T) {
	for last, want := range map[string]string{"3": " (the nodes are numbered from 1)", "pump": ""} {
		names := []string{"1", "2", last}
		if got := Hint("0", len(names), func(i int) string { return names[i] }); got != want {
			t.Errorf("%q: got %q, want %q", names, got, want)
		}
	}
}
